import { countOf } from "../base/wording";
import { type Columns, dot } from "../numeric/columns";
import { parameterNames } from "./bounds";
import type { SearchOutcome } from "./locate";
import { rangeOf, standardised } from "./sample";

const THIN_SHARE = 0.05;
/** A row is on the slope if g is further than this from both 0 and 1. */
const FLAT = 0.01;
const FEWEST_ON_SLOPE = 5;
/** Two transitions whose g correlate beyond this can hardly be told apart. */
const COINCIDENT = 0.99;

/** For each transition, and each of its γ, c1, …: why the estimate can't be taken at face value. */
export function transitionNotes(outcome: SearchOutcome, g: Columns): string[][][] {
  return g.map((own, place) => ownNotes(outcome, place, own));
}

/** Such transitions spoil every coefficient of the fit, so these belong on all its rows. */
export function coincidenceNotes(g: Columns): string[] {
  return g.flatMap((own, place) =>
    [...g.keys()]
      .filter((other) => other > place && Math.abs(correlation(own, g[other])) > COINCIDENT)
      .map(
        (other) =>
          `Transitions ${place + 1} and ${other + 1} nearly coincide, ` +
          `so their separate coefficients are unreliable: lower "r".`,
      ),
  );
}

/** For a table with intervals. docs/pstr.md has the evidence. */
export function narrowIntervalsNote({ transitions }: SearchOutcome): string {
  return transitions.length > 1
    ? "With several transitions the intervals run narrow: on 800 simulated rows, 95% ones held the truth about 90% of the time."
    : "";
}

function correlation(a: Float64Array, b: Float64Array): number {
  return dot(standardised(a), standardised(b)) / (a.length - 1);
}

function ownNotes({ transitions, search, converged }: SearchOutcome, place: number, g: Float64Array): string[][] {
  const { parameters, lower, upper, q } = transitions[place];
  const [subject, gName] =
    transitions.length > 1 ? [`Transition ${place + 1}`, `g${place + 1}`] : ["The transition", "g"];
  const [least, greatest] = rangeOf(q.values);
  let [above, onSlope] = [0, 0];
  for (let row = 0; row < g.length; row++) {
    if (g[row] > 0.5) above++;
    if (g[row] > FLAT && g[row] < 1 - FLAT) onSlope++;
  }
  const thinSide = Math.min(above, g.length - above);

  return parameterNames(parameters.length - 1, place).map((name, j) => {
    const value = parameters[j];
    const side = search === "none" ? undefined : value <= lower[j] ? "lower" : value >= upper[j] ? "upper" : undefined;
    const notes = [];
    if (side) notes.push(`${name} is at its ${side} bound, so the standard errors are unreliable.`);
    if (j > 0 && (value < least || value > greatest)) notes.push(`${name} lies outside the range of q.`);
    if (j === 0 && side === "lower") notes.push(`${subject} is nearly linear in q.`);
    if (j === 0 && side === "upper") notes.push(`${subject} may be a jump at a threshold: try PSTR.THRESHOLD.`);
    else if (j === 0 && onSlope < FEWEST_ON_SLOPE && thinSide > 0) {
      notes.push(`${subject} is a jump, with ${countOf(onSlope, "row")} on its slope: try PSTR.THRESHOLD.`);
    }
    if (!converged) notes.push('No convergence: the search stopped short of a minimum. Try another "start".');
    if (thinSide < THIN_SHARE * g.length) {
      notes.push(`Under 5% of the rows lie on one side of ${gName} = ½, so that regime is barely identified.`);
    }
    return notes;
  });
}
