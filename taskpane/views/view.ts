import type { Answers } from "../parts/answers";
import type { Locator } from "../parts/areaPicker";

/** One tab of the pane. */
export interface View {
  readonly title: string;
  readonly content: readonly HTMLElement[];
  readonly onShow?: () => void;
}

/** What the Value view has found, which the other views start from. */
export interface Tables {
  readonly grants: Locator;
  /** Finds the table of grants, which `grants` then gives. */
  readonly findTable: () => Promise<void>;
  readonly answers: Answers;
}
