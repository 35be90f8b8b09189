import type { Spreadsheet } from "../spreadsheet";
import { type Batch, BatchRunner, NotImplemented, type Reply } from "./batch";
import { FunctionCalls, type InvocationResult, type Message } from "./calls";
import { raiseEvents } from "./events";
import { workbookObject } from "./workbook";

/** The oldest Excel that the manifest accepts. office.js refuses any newer API. */
const REQUIREMENT_SETS = { excelapi: "1.9", customfunctions: "1.3", sharedruntime: "1.1" };

const EXECUTE_BATCH = 93;
/** Places in a batch's message, and office.js's own flag on a batch that it counts as a write. */
const MESSAGE = { body: 4, flags: 6 };
const WRITES = 1;
const RETURN_RESULTS = "SetInvocationResults";
const MESSAGE_EVENT = 33;
/** office.js always listens for it. The preview has no ribbon to raise it. */
const RIBBON_EVENT = 39;

interface SafeArray {
  toArray(): unknown[];
  dimensions(): number;
}

/** Arrays cross to office.js in this form. */
function safeArray(items: readonly unknown[]): SafeArray {
  return {
    toArray: () => items.map((item) => (Array.isArray(item) ? safeArray(item) : item)),
    dimensions: () => 1,
  };
}

type Callback = (reply: SafeArray) => void;

/** Stands in for desktop Excel at the one place where office.js meets it: `window.external`. */
export class Host {
  readonly calls = new FunctionCalls((messages) => this.send(messages));
  /** Every call that the stand-in does not implement. */
  readonly failures: string[] = [];
  /** Lets a test hold a batch back, or fail it by rejecting. */
  beforeBatch: (batch: Batch) => Promise<void> = () => Promise.resolve();
  /** While the pane is left alone, a write can only be a custom function's. Tests then turn this off. */
  allowsWrites = true;
  /** What the pane is told when it next loads. A test may raise them, to reach the newer branches. */
  readonly requirementSets: Record<string, string> = { ...REQUIREMENT_SETS };
  startsWithWorkbook = false;
  private handler: ((event: number, data: SafeArray) => void) | undefined;
  private readonly runner: BatchRunner;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly report: (message: string) => void,
  ) {
    const listen = raiseEvents(spreadsheet, (messages) => this.send(messages));
    this.runner = new BatchRunner(workbookObject(spreadsheet, listen), {
      "Microsoft.ExcelServices.CustomFunctions": {
        type: "CustomFunctions",
        members: {
          _SetOsfControlContainerReadyForCustomFunctions: () => this.calls.start(),
          [RETURN_RESULTS]: (results: InvocationResult[]) => this.calls.receive(results),
        },
      },
      "Microsoft.InternalService.AddinInternalService": {
        type: "AddinInternalService",
        members: { NotifyActionHandlerReady: () => undefined },
      },
      "Microsoft.AppRuntime.AppRuntimePersistenceService": {
        type: "AppRuntimePersistenceService",
        members: {
          SetAppRuntimeStartState: (state: string) => void (this.startsWithWorkbook = state === "Background"),
        },
      },
    });
  }

  /** The `external` object for the pane's window. */
  connect(pane: Window): object {
    const later = (done: Callback, reply: readonly unknown[]): void =>
      void setTimeout(() => done(safeArray(reply)));
    const constants = {
      AppType: 1,
      SolutionRef: "preview",
      AppVersionMajor: 16,
      AppVersionMinor: 1,
      AppUILocale: "en-US",
      AppDataLocale: "en-US",
      DocUrl: "",
      AppCapabilities: 0,
      ActivationMode: 0,
      ControlIntegrationLevel: 0,
      SolutionToken: "",
      Settings: { Read: (): void => undefined },
      SupportedMatrix: JSON.stringify(this.requirementSets),
    };
    return {
      GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
      GetContext: () => ({
        ...Object.fromEntries(
          Object.entries(constants).map(([name, value]) => [`Get${name}`, (): unknown => value]),
        ),
        GetOfficeThemeInfo: () =>
          JSON.stringify({
            bodyBackgroundColor: matchMedia("(prefers-color-scheme: dark)").matches ? 0x262626 : 0xffffff,
          }),
      }),
      RegisterEvent: (event: number, _target: string, handler: Host["handler"], done: Callback) => {
        if (event === MESSAGE_EVENT) this.handler = handler;
        else if (event !== RIBBON_EVENT) throw this.fail(new NotImplemented(`event ${event}`).message);
        later(done, [0]);
      },
      Execute: (method: number, parameters: string[][], done: Callback) => {
        if (method !== EXECUTE_BATCH) throw this.fail(new NotImplemented(`host method ${method}`).message);
        (
          pane as unknown as { OfficeExtension: { CommonUtility: { _doApiNotSupportedCheck: boolean } } }
        ).OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
        const [message] = parameters;
        const isWrite = (Number(message[MESSAGE.flags]) & WRITES) !== 0;
        void this.execute(JSON.parse(message[MESSAGE.body]) as Batch, isWrite).then((reply) =>
          later(done, [0, [200, [], JSON.stringify(reply)]]),
        );
      },
    };
  }

  private async execute(batch: Batch, isWrite: boolean): Promise<Reply> {
    try {
      // office.js flags its own return of results as a write too.
      if (isWrite && !this.allowsWrites && !batch.Actions.some(({ Name }) => Name === RETURN_RESULTS))
        throw this.fail("A custom function sent a write, which in Excel can clear Undo.");
      await this.beforeBatch(batch);
    } catch (error) {
      return {
        Results: [],
        Error: { Code: "GeneralException", Message: (error as Error).message, ActionIndex: 0 },
      };
    }
    // As in Excel, a batch sees the calculation that an earlier one asked for.
    await this.spreadsheet.calculation;
    const reply = this.runner.run(batch);
    if (reply.Error?.Code === "NotImplemented" || reply.Error?.Code === "StandInFault")
      this.fail(reply.Error.Message);
    return reply;
  }

  private send(messages: readonly Message[]): void {
    this.handler?.(MESSAGE_EVENT, safeArray(messages.map((message) => [...message, "", false])));
  }

  private fail(message: string): Error {
    this.failures.push(message);
    this.report(message);
    console.error(message);
    return new Error(message);
  }
}
