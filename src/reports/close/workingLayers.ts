import { expectedToVest, layersOf, served } from "../../accounting/attribution";
import type { Policy } from "../../accounting/expense";
import type { Close } from "../../api/closePeriod";
import { EsoError } from "../../errors";
import { type BookedAward, type BookedTranche, heldOn } from "../../plan/bookedAward";
import type { Day } from "../../plan/calendar";
import { sum } from "./looks";

/** The steps that the working's formulas take, whose results a file must carry beside them. */

export type Status = "Not granted" | "Cancelled" | "Forfeited" | "Vested" | "Unvested";

export interface WorkedTranche extends BookedTranche {
  /** The first day of its service. */
  readonly from: Day;
  readonly status: Status;
  readonly share: number;
  readonly expected: number;
  readonly value: number;
}

export interface WorkedLayer {
  readonly name: string;
  readonly label: string;
  readonly award: BookedAward;
  readonly start: Day;
  readonly tranches: readonly WorkedTranche[];
  readonly lastVesting: Day;
  /** Of the options expected to vest. */
  readonly value: number;
  readonly straightShare: number;
  readonly floor: number;
  readonly cumulative: number;
}

type Layer = Pick<WorkedLayer, "label" | "start"> & { readonly tranches: readonly BookedTranche[] };

/** Made one at a time. An award with a problem has none. */
export function* workedLayers({ lines, policy }: Close): Iterable<WorkedLayer> {
  for (const { name, result } of lines) {
    if (result instanceof EsoError) continue;
    for (const layer of labelledLayers(result.award)) yield work(name, result.award, layer, policy);
  }
}

/** What a repricing charges at once is shown as a layer of its own, whose tranches need no service. */
function labelledLayers(award: BookedAward): Layer[] {
  const [grant, ...repriced] = layersOf(award);
  const increments = repriced.flatMap((layer, i) => {
    const held = heldOn(award, layer.start);
    const vested = award.tranches
      .map(({ vestDate }, j) => ({
        vestDate,
        options: held[j],
        perOption: award.repricings[i].increments[j],
      }))
      .filter(({ vestDate, options }) => vestDate <= layer.start && options > 0);
    return [
      { label: "Repriced, vested", start: layer.start, tranches: vested },
      { label: "Repriced, unvested", ...layer },
    ];
  });
  return [{ label: "Grant", ...grant }, ...increments].filter(({ tranches }) => tranches.length > 0);
}

function statusOf({ termination, cancellation }: BookedAward, start: Day, vestDate: Day, asOf: Day): Status {
  if (start > asOf) return "Not granted";
  if (cancellation <= asOf) return "Cancelled";
  if (termination <= asOf && vestDate > termination) return "Forfeited";
  return vestDate <= asOf ? "Vested" : "Unvested";
}

function work(name: string, award: BookedAward, layer: Layer, { asOf, attribution }: Policy): WorkedLayer {
  const { label, start } = layer;
  let [from, previous] = [start, start];
  const tranches = layer.tranches.map((tranche): WorkedTranche => {
    const { vestDate, options, perOption } = tranche;
    if (attribution === "sequential" && vestDate > previous) [from, previous] = [previous, vestDate];
    const status = statusOf(award, start, vestDate, asOf);
    const expected = status === "Not granted" ? 0 : expectedToVest(award, tranche, asOf);
    const share = status === "Cancelled" ? 1 : served(from, vestDate, asOf);
    return { vestDate, options, perOption, from, status, share, expected, value: expected * perOption };
  });
  const lastVesting = tranches[tranches.length - 1].vestDate;
  const value = sum(tranches.map((each) => each.value));
  const straightShare = served(start, lastVesting, asOf);
  const floor = sum(tranches.map((each) => (each.share === 1 ? each.value : 0)));
  const cumulative =
    attribution === "straight-line"
      ? Math.max(value * straightShare, floor)
      : sum(tranches.map((each) => each.value * each.share));
  return { name, label, award, start, tranches, lastVesting, value, straightShare, floor, cumulative };
}
