import {
  ArrayValueObject,
  BaseFunction,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Univer } from "@univerjs/presets";
import type { FunctionMetadata } from "../functions/metadata";
import { showList } from "../src/text";
import type { CallResult, CellError, FunctionCalls } from "./host/calls";
import type { Place, Spreadsheet } from "./spreadsheet";

const BUSY = "#BUSY!";

/** Remembered results are dropped past this many, and asked for again. */
const MAX_RESULTS = 50_000;

/**
 * Makes the add-in's functions callable from Univer's cells. As in Excel, a cell shows #BUSY! and
 * calculation goes on; when results arrive, the cells that wait for them are calculated again.
 */
export class FormulaBridge {
  private results = new Map<string, CallResult>();
  /** The latest result in each cell, by sheet, row and column. */
  private readonly inCells = new Map<string, Place & { result: CallResult }>();
  /** The cells that show #BUSY!, by the call that they wait for. */
  private readonly waiting = new Map<string, Place[]>();
  private pending = 0;

  constructor(
    univer: Univer,
    private readonly spreadsheet: Spreadsheet,
    private readonly calls: FunctionCalls,
    functions: readonly FunctionMetadata[],
  ) {
    const injector = univer.__getInjector();
    injector
      .get(IFunctionService)
      .registerExecutors(...functions.map((metadata) => new AddInFunction(metadata, this)));
    injector.get(IDescriptionService).registerDescriptions(
      functions.map(({ name, description, parameters }) => ({
        functionName: `ESO.${name}`,
        functionType: FunctionType.User,
        description,
        abstract: description,
        functionParameter: parameters.map((each) => ({
          name: each.name,
          detail: each.description,
          example: "",
          require: each.optional ? 0 : 1,
          repeat: 0,
        })),
      })),
    );
    spreadsheet.onRecalculate = (): void => void (this.results = new Map());
  }

  get isIdle(): boolean {
    return this.pending === 0 && !this.spreadsheet.calculation;
  }

  resultOf(id: string, args: unknown[], cell: BaseFunction): CallResult {
    const key = `${id}${JSON.stringify(args)}`;
    if (key.includes(`"${BUSY}"`)) return BUSY;
    const result = this.results.get(key) ?? this.request(key, id, args);
    if (result !== BUSY) return this.shownIn(cell, result);
    if (!this.waiting.has(key)) this.waiting.set(key, []);
    this.waiting.get(key)?.push(placeOf(cell));
    return BUSY;
  }

  /** Notes a cell's result, so that its message can be found. */
  shownIn<T extends CallResult>(cell: BaseFunction, result: T): T {
    const place = placeOf(cell);
    this.inCells.set(JSON.stringify(place), { ...place, result });
    return result;
  }

  /** The message of the error in a cell, which may be part of a spilled table. */
  messageAt(sheet: string, row: number, column: number): string {
    for (const place of this.inCells.values()) {
      if (place.sheet !== sheet) continue;
      const cell = (Array.isArray(place.result) ? place.result : [[place.result]])[row - place.row]?.[
        column - place.column
      ];
      if (typeof cell === "object") return cell.message;
    }
    return "";
  }

  messageAtSelection(): string {
    const cell = this.spreadsheet.workbook.getActiveCell();
    return cell && /^#(VALUE!|N\/A)$/.test(String(cell.getValue()))
      ? this.messageAt(cell.getSheetId(), cell.getRow(), cell.getColumn())
      : "";
  }

  private request(key: string, id: string, args: unknown[]): typeof BUSY {
    if (this.results.size > MAX_RESULTS && this.pending === 0) this.results = new Map();
    const { results } = this;
    results.set(key, BUSY);
    this.pending++;
    void this.calls.invoke(id, args).result.then((result) => {
      results.set(key, result);
      this.pending--;
      this.spreadsheet.calculate(this.waiting.get(key) ?? []);
      this.waiting.delete(key);
    });
    return BUSY;
  }
}

const placeOf = ({ subUnitId, row, column }: BaseFunction): Place => ({
  sheet: subUnitId ?? "",
  row,
  column,
});

class AddInFunction extends BaseFunction {
  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly bridge: FormulaBridge,
  ) {
    super(`ESO.${metadata.name}`);
    // Univer's own check of the count gives a bare #N/A.
    this.minParams = this.maxParams = -1;
  }

  override calculate(...given: BaseValueObject[]): BaseValueObject {
    const message = countProblem(this.metadata, given.length);
    if (message) return toUniver(this.bridge.shownIn(this, { code: "#VALUE!", message }));
    const args = this.metadata.parameters.map(({ dimensionality }, i) => {
      const value = given.at(i);
      if (!value || value.isNull()) return null;
      const rows = value.isArray()
        ? (value as ArrayValueObject).getArrayValue().map((row) => Array.from(row, toExcel))
        : [[toExcel(value)]];
      return dimensionality === "scalar" && rows.length === 1 && rows[0].length === 1 ? rows[0][0] : rows;
    });
    const result = this.bridge.resultOf(this.metadata.id, args, this);
    if (!Array.isArray(result)) return toUniver(result);
    const calculateValueList = result.map((cells) => cells.map(toUniver));
    return ArrayValueObject.create({
      calculateValueList,
      rowCount: result.length,
      columnCount: result[0].length,
      // With a place, Univer would take it for a range, of which IF passes on one cell.
      unitId: "",
      sheetId: "",
      row: -1,
      column: -1,
    });
  }
}

/** Excel refuses such a formula as it is entered. Here the cell takes it, and says what is wrong. */
function countProblem({ name, parameters }: FunctionMetadata, count: number): string | undefined {
  const missing = parameters.slice(count).flatMap((each) => (each.optional ? [] : each.name));
  if (missing.length === 0 && count <= parameters.length) return undefined;
  const usage = parameters.map((each) => (each.optional ? `[${each.name}]` : each.name)).join(", ");
  const fault =
    missing.length > 0
      ? `is missing ${showList(missing, "and")}`
      : `has ${count} arguments, and takes at most ${parameters.length}`;
  return `ESO.${name} ${fault}. Enter ESO.${name}(${usage}).`;
}

/** A blank cell is passed as 0, as desktop Excel passes it. */
function toExcel(value: BaseValueObject | null | undefined | void): unknown {
  if (!value || value.isNull()) return 0;
  return value.isError() ? { type: "CustomFunctionError", code: value.getValue() } : value.getValue();
}

function toUniver(value: number | string | CellError): BaseValueObject {
  if (typeof value === "number") return NumberValueObject.create(value);
  if (typeof value === "string") return StringValueObject.create(value);
  return ErrorValueObject.create(value.code === "#N/A" ? ErrorType.NA : ErrorType.VALUE);
}
