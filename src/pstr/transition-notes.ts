import { countOf } from "../base/wording";
import { parameterNames } from "./bounds";
import type { Location } from "./fit";
import { rangeOf } from "./sample";

const THIN_SHARE = 0.05;
/** A row is on the slope if g is further than this from both 0 and 1. */
const FLAT = 0.01;
const FEWEST_ON_SLOPE = 5;

/** For each of γ, c1, …: why its estimate, or the whole transition's, can't be taken at face value. */
export function transitionNotes(location: Location, q: Float64Array, g: Float64Array): string[][] {
  const { parameters, lower, upper, search, converged } = location;
  const [least, greatest] = rangeOf(q);
  let [above, onSlope] = [0, 0];
  for (let row = 0; row < g.length; row++) {
    if (g[row] > 0.5) above++;
    if (g[row] > FLAT && g[row] < 1 - FLAT) onSlope++;
  }
  const thinSide = Math.min(above, g.length - above);

  return parameterNames(parameters.length - 1).map((name, j) => {
    const value = parameters[j];
    const side = search === "none" ? undefined : value <= lower[j] ? "lower" : value >= upper[j] ? "upper" : undefined;
    const notes = [];
    if (side) notes.push(`${name} is at its ${side} bound, so the standard errors are unreliable.`);
    if (j > 0 && (value < least || value > greatest)) notes.push(`${name} lies outside the range of q.`);
    if (j === 0 && side === "lower") notes.push("The transition is nearly linear in q.");
    if (j === 0 && side === "upper") notes.push("The transition may be a jump at a threshold: try PSTR.THRESHOLD.");
    else if (j === 0 && onSlope < FEWEST_ON_SLOPE && thinSide > 0) {
      notes.push(`The transition is a jump, with ${countOf(onSlope, "row")} on its slope: try PSTR.THRESHOLD.`);
    }
    if (!converged) notes.push('No convergence: the search stopped short of a minimum. Try another "start".');
    if (thinSide < THIN_SHARE * g.length) {
      notes.push("Under 5% of the rows lie on one side of g = ½, so that regime is barely identified.");
    }
    return notes;
  });
}
