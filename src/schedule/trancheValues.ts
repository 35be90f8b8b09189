import { lifeCost } from "../engines/fft";
import type { Figure } from "../engines/grid/backwardSolve";
import { HoldClosedForm } from "../engines/hold/closedForm";
import { type Grant, isFlat } from "../model/grant";
import type { HoldingsSource } from "../model/holdings/holdings";
import { rememberedHoldings } from "../model/holdings/rememberedHoldings";
import { dependsOnStock } from "../model/intensity";
import { isAutoGrid, type Settings } from "../model/settings";
import { vestedLife } from "../model/vestedLife";
import { fairValuePerOption } from "../valuation/cost";
import { expectedTerm, termOfLife } from "../valuation/timing";
import type { Work } from "../work";
import type { SharedSolves } from "./sharedSolves";

/** What a model says of one tranche. */
export interface TrancheValue {
  /** Fair value, which leaves out forfeiture. */
  readonly perOption: number;
  /** Years. */
  readonly expectedTerm: number;
}

/** A tranche's figures so far. One that is undefined needs a grid. */
type Draft = { readonly grant: Grant } & Record<Figure, number | undefined>;

const TRANCHES_PER_SLICE = 50;

/** The values of one award's tranches, with the work that they have in common done once. */
export function* trancheValues(
  grants: readonly Grant[],
  settings: Settings,
  solves: SharedSolves,
): Work<TrancheValue[]> {
  const source = rememberedHoldings();
  const drafts: Draft[] = [];
  for (const grant of grants) {
    if (drafts.push(yield* withoutSharedGrid(grant, settings, source)) % TRANCHES_PER_SLICE === 0) yield;
  }
  for (const figure of ["value", "term"] as const) {
    const open = drafts.filter((draft) => draft[figure] === undefined);
    if (open.length === 0) continue;
    const tranches = open.map(({ grant }) => grant);
    const figures = yield* solves.figures(tranches, figure);
    open.forEach((draft, i) => (draft[figure] = figures?.[i]));
  }
  const values: TrancheValue[] = [];
  // Where the shared grid does not settle, a tranche's own may.
  for (const { grant, value, term } of drafts) {
    values.push({
      perOption: value ?? (yield* fairValuePerOption(grant, settings)),
      expectedTerm: term ?? (yield* expectedTerm(grant, settings)),
    });
  }
  return values;
}

function* withoutSharedGrid(grant: Grant, settings: Settings, source: HoldingsSource): Work<Draft> {
  // Any other method, and a grid set by hand, gives just what its worksheet function gives.
  const isAutomatic = settings.method === "fft" && isAutoGrid(settings);
  if (dependsOnStock(grant, settings.underwater)) {
    const closedForm = yield* HoldClosedForm.of(grant, settings, source);
    const value = isAutomatic
      ? closedForm && (yield* closedForm.value())
      : yield* fairValuePerOption(grant, settings);
    return { grant, value, term: closedForm && (yield* closedForm.expectedTerm()) };
  }
  const life = yield* vestedLife(grant, settings.jumps, source);
  const quick = isAutomatic && isFlat(grant) ? yield* lifeCost(grant, life, settings) : NaN;
  const value = Number.isFinite(quick) ? Math.max(0, quick) : yield* fairValuePerOption(grant, settings);
  return { grant, value, term: termOfLife(grant, life) };
}
