import type { Simulation } from "../../base/simulation";
import { note, type Notes } from "../../notes/note";
import { Random } from "../../numeric/random";
import type { Grouping } from "../../regression/groups";
import type { TestLabel } from "../score-test";
import { drawSigns, type Scheme, type Signs } from "./signs";

export interface ObservedTest extends TestLabel {
  readonly lm: number;
  /** The statistic in its F form. */
  readonly f: number;
  readonly notes: Notes;
}

/** Tests on one set of rows, and the way to repeat them on y* = y − u + σu. */
export interface WildTests {
  readonly observed: readonly ObservedTest[];
  readonly units: Grouping;
  /** For each draw of signs, every test's LM*. A draw's figures must not depend on the other draws. */
  repeat(scheme: Scheme, draws: readonly Signs[]): number[][];
}

export interface BootstrapResult extends ObservedTest {
  readonly wbP: number;
  readonly wcbP: number;
  readonly reps: number;
}

const SCHEMES: readonly Scheme[] = ["row", "unit"];
/** LM* this close below LM is a tie that rounding has broken. */
const TIE = 1e-9;
/** Draws are handed over together so that they can share a matrix product: this many, or fewer on many rows. */
const LARGEST_BATCH = 32;
const BATCH_CELLS = 2 ** 21;
/** With fewer units, the 2^(N−1) distinct draws of WCB can't give a p-value under 5%. */
const FEWEST_UNITS = 6;

/**
 * The wild and wild cluster bootstraps: p = (1 + the number of LM* ≥ LM) / (1 + reps).
 * A replication gives each test's LM* under WB, then under WCB.
 */
export function wildBootstrap(
  families: readonly WildTests[],
  reps: number,
  seed: number,
): Simulation<BootstrapResult[]> {
  const tests = families.flatMap(({ observed, units }) => {
    const few = units.sizes.length < FEWEST_UNITS ? [note("tooFewUnitsForWcb")] : [];
    return observed.map((test) => ({ ...test, notes: [...test.notes, ...few] }));
  });
  const width = SCHEMES.length * tests.length;

  function replicate(first: number, count: number): Float64Array {
    const draws = new Float64Array(count * width);
    let offset = 0;
    SCHEMES.forEach((scheme, stream) => {
      for (const family of families) {
        const rows = family.units.of.length;
        const signCount = scheme === "row" ? rows : family.units.sizes.length;
        const batch = Math.min(LARGEST_BATCH, Math.ceil(BATCH_CELLS / rows));
        for (let done = 0; done < count; done += batch) {
          const signs = Array.from({ length: Math.min(batch, count - done) }, (_, i) =>
            drawSigns(new Random(seed, SCHEMES.length * (first + done + i) + stream), signCount),
          );
          family.repeat(scheme, signs).forEach((statistics, i) => draws.set(statistics, (done + i) * width + offset));
        }
        offset += family.observed.length;
      }
    });
    return draws;
  }

  function conclude(draws: Float64Array): BootstrapResult[] {
    const done = draws.length / width;
    const pValue = (lm: number, place: number): number => {
      let asLarge = 0;
      for (let at = place; at < draws.length; at += width) if (draws[at] >= lm * (1 - TIE)) asLarge++;
      return Number.isNaN(lm) ? NaN : (1 + asLarge) / (1 + done);
    };
    return tests.map((test, i) => ({
      ...test,
      wbP: pValue(test.lm, i),
      wcbP: pValue(test.lm, tests.length + i),
      reps: done,
    }));
  }

  return { reps, width, hasInterim: true, replicate, conclude };
}
