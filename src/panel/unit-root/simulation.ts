import type { Simulation } from "../../base/simulation";
import { Random } from "../../numeric/random";
import { quantileOfSorted, validValues } from "../../numeric/statistics";
import type { DickeyFuller } from "./dickey-fuller";
import { panelStatistics, rejectsAbove, type UnitRootTest } from "./statistics";

/** A statistic's draws under the null. */
export class NullDraws {
  private readonly sorted: Float64Array;
  /** −1 where large values reject, so that the lower tail is always the one that counts. */
  private readonly sign: number;

  constructor(test: UnitRootTest, draws: Float64Array) {
    this.sign = rejectsAbove(test) ? -1 : 1;
    this.sorted = validValues(draws.map((draw) => this.sign * draw)).sort();
  }

  /** (1 + draws at least as extreme) / (1 + draws). */
  p(statistic: number): number {
    if (Number.isNaN(statistic) || this.sorted.length === 0) return NaN;
    return (1 + this.sorted.filter((draw) => draw <= this.sign * statistic).length) / (1 + this.sorted.length);
  }

  critical(size: number): number {
    return this.sign * quantileOfSorted(this.sorted, size, "exc");
  }
}

/** An independent standard normal random walk for each unit, seen only where the data has a value. */
function randomWalks({ index: { unit, period } }: DickeyFuller, random: Random): Float64Array {
  const y = new Float64Array(unit.length);
  for (let row = 1; row < y.length; row++) {
    if (unit[row] === unit[row - 1]) y[row] = y[row - 1] + Math.sqrt(period[row] - period[row - 1]) * random.normal();
  }
  return y;
}

function haveSameRows({ index: one }: DickeyFuller, { index: other }: DickeyFuller): boolean {
  const isSame = (unit: number, row: number): boolean =>
    unit === other.unit[row] && one.period[row] === other.period[row];
  return one.unit.length === other.unit.length && one.unit.every(isSame);
}

/**
 * For each variable and test, the statistic on panels with the variable's own gaps, lag choice included. A variable's
 * draws don't depend on the others, so those with the same rows share theirs.
 */
export function simulateNull(
  variables: readonly DickeyFuller[],
  tests: readonly UnitRootTest[],
  { reps, seed }: { reps: number; seed: number },
): Simulation<NullDraws[][]> {
  const distinct: DickeyFuller[] = [];
  const places = variables.map((own) => {
    const place = distinct.findIndex((other) => haveSameRows(own, other));
    return place >= 0 ? place : distinct.push(own) - 1;
  });
  const width = distinct.length * tests.length;
  return {
    reps,
    width,
    hasInterim: false,
    replicate(first, count) {
      const draws = new Float64Array(count * width);
      for (let rep = first, at = 0; rep < first + count; rep++) {
        for (const regressions of distinct) {
          const y = randomWalks(regressions, new Random(seed, rep));
          for (const { value } of panelStatistics(regressions, y, tests)) draws[at++] = value;
        }
      }
      return draws;
    },
    conclude: (draws) =>
      places.map((place) =>
        tests.map(
          (test, j) =>
            new NullDraws(
              test,
              draws.filter((_, at) => at % width === place * tests.length + j),
            ),
        ),
      ),
  };
}
