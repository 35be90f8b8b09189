import { addMonths, DAYS_PER_YEAR, isoDate } from "../src/plan/calendar";
import { Random } from "../src/numerics/random";

/** The rates from which histories are drawn, per year. Jump sizes are uniform. */
export const TRUE_RATES = { alpha: 0.08, beta: 0.12, lambda: 0.35 };

const AS_OF = 20_700;
const OLDEST_DAYS = 4400;

/** Grants with cliff vesting and their exercises, as a plan administrator would export them. */
export function simulatedHistory(
  count: number,
  seed: number,
): { grants: (string | number)[][]; exercises: (string | number)[][]; asOf: string } {
  const random = new Random(seed);
  const wait = (rate: number): number => DAYS_PER_YEAR * random.waitingTime(rate);
  const grants: (string | number)[][] = [
    ["Grant ID", "Options", "Grant Date", "Vest Date", "Expiration Date", "Termination Date"],
  ];
  const exercises: (string | number)[][] = [["Grant ID", "Exercise Date", "Options Exercised"]];
  for (let i = 0; i < count; i++) {
    const granted = AS_OF - Math.floor(OLDEST_DAYS * random.uniform());
    const [vests, expires] = [addMonths(granted, 12 * (1 + (i % 3))), addMonths(granted, 120)];
    const early = granted + wait(TRUE_RATES.alpha);
    const leaves = early < vests ? early : vests + wait(TRUE_RATES.beta);
    const end = Math.min(leaves, expires, AS_OF);
    let held = 100 * (1 + Math.floor(200 * random.uniform()));
    grants.push([
      `H-${i}`,
      held,
      isoDate(granted),
      isoDate(vests),
      isoDate(expires),
      leaves === end ? isoDate(Math.floor(leaves)) : "",
    ]);
    for (let day = vests + wait(TRUE_RATES.lambda); day < end && held > 0; day += wait(TRUE_RATES.lambda)) {
      const taken = 1 + Math.floor(held * random.uniform());
      exercises.push([`H-${i}`, isoDate(Math.floor(day)), taken]);
      held -= taken;
    }
    if (held > 0 && end >= vests && end < AS_OF) exercises.push([`H-${i}`, isoDate(Math.floor(end)), held]);
  }
  return { grants, exercises, asOf: isoDate(AS_OF) };
}
