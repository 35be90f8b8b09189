import { EsoError } from "../../errors";
import type { CurveInput } from "../../model/grant";
import type { Term } from "../../model/curve";
import type { AwardInputs } from "../../plan/award";
import { type Day, yearsBetween } from "../../plan/calendar";
import { checkInput } from "../arguments/inputs";
import { FIELDS } from "../tables/fields";
import type { TableRow } from "../tables/tableRow";
import type { RepricingRow } from "./awardEvents";
import { readTermInput } from "./awardInputs";
import { filledEntry } from "./events";
import type { MarketFiller } from "./marketFill";
import { readHullWhite } from "./otherModels";
import { holderInputs } from "./scheduleTable";

/** The inputs that value an award on the day of a repricing, at the strike `K` that it had. */
export function repricingInputs(
  { row, day }: RepricingRow,
  grant: TableRow,
  expiry: Day,
  K: number,
  filler: MarketFiller,
): AwardInputs {
  const { model } = grant.style.assumptions;
  if (model === "black-scholes")
    throw new EsoError(
      "Under Black-Scholes the expected term changes with a repricing. Enter its Incremental Fair Value.",
    );
  const filled = filler.fill(row, day, yearsBetween(day, expiry));
  const price = filledEntry(row, "eventPrice", "S");
  const S = price ? checkInput("S", row.number(price), price.name) : filled.S;
  if (S === undefined)
    throw new EsoError(
      "A repricing needs that day's Share Price, or an Incremental Fair Value. Fill in one.",
    );
  const term = (input: CurveInput): Term => {
    if (row.find(input) || !grant.find(input)) return readTermInput(row, input);
    grant.doubt(
      `Its repricing was valued at the ${FIELDS[input].title} of the grant date.`,
      `Add a ${FIELDS[input].title} column to the events, with that day's figure.`,
    );
    return readTermInput(grant, input);
  };
  return {
    S,
    K,
    r: filled.r ?? term("r"),
    q: term("q"),
    sigma: filled.sigma ?? term("sigma"),
    ...holderInputs(grant, model === "hull-white" ? readHullWhite(grant) : undefined, 0),
  };
}
