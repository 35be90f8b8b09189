import { ESO } from "../../src";

const HOLD = "underwater=hold";

test("a grid counts the exercises of a price that soon sinks under water for good", () => {
  const args = [10.5, 10, 0.02, 0.22, 0.03, 15, 0, 0.02, 0, 13, 1000];
  // A slope too small to matter keeps the term from the closed form.
  const sloped = args.map((each, i) => (i === 5 ? [[0, each, -1e-13]] : each));
  const [[, cost], [, error]] = ESO.SIMULATE(...args, 20_000, 1, HOLD);
  expect(ESO.FDM(...args, HOLD)).toBeWithin(cost, 4 * error);
  expect(ESO.EXPECTEDTERM(...sloped, HOLD)).toBeWithin(ESO.EXPECTEDTERM(...args, HOLD), 1e-5 * args[9]);
});
