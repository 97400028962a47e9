import { allNotes, note, type Note, type Notes } from "../notes/note";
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
export function transitionNotes(outcome: SearchOutcome, g: Columns): Notes[][] {
  return g.map((own, place) => ownNotes(outcome, place, own));
}

/** Transitions that nearly coincide spoil every coefficient, so their notes belong on all the fit's rows. */
export function coincidenceNotes(g: Columns): Notes {
  return g.flatMap((own, place) =>
    [...g.keys()]
      .filter((other) => other > place && Math.abs(correlation(own, g[other])) > COINCIDENT)
      .map((other) => note("coincidentTransitions", { first: place + 1, second: other + 1 })),
  );
}

/** The warning that a table of intervals needs with several transitions. docs/bands.md has the evidence. */
export function narrowIntervalsNote({ transitions }: SearchOutcome): Note | undefined {
  return transitions.length > 1 ? note("severalTransitions") : undefined;
}

function correlation(a: Float64Array, b: Float64Array): number {
  return dot(standardised(a), standardised(b)) / (a.length - 1);
}

function ownNotes({ transitions, search, converged }: SearchOutcome, place: number, g: Float64Array): Notes[] {
  const { parameters, lower, upper, q } = transitions[place];
  const [transition, gName] =
    transitions.length > 1 ? [`Transition ${place + 1}`, `g${place + 1}`] : ["The transition", "g"];
  const [least, greatest] = rangeOf(q.values);
  let [above, onSlope] = [0, 0];
  for (let row = 0; row < g.length; row++) {
    if (g[row] > 0.5) above++;
    if (g[row] > FLAT && g[row] < 1 - FLAT) onSlope++;
  }
  const thinSide = Math.min(above, g.length - above);
  const isJump = onSlope < FEWEST_ON_SLOPE && thinSide > 0;

  return parameterNames(parameters.length - 1, place).map((parameter, j) => {
    const value = parameters[j];
    const side = search === "none" ? undefined : value <= lower[j] ? "lower" : value >= upper[j] ? "upper" : undefined;
    const isSlope = j === 0;
    return allNotes(
      side && note("atBound", { parameter, side }),
      !isSlope && (value < least || value > greatest) && note("outsideRange", { parameter }),
      isSlope && side && note(side === "lower" ? "nearlyLinear" : "mayBeJump", { transition }),
      isSlope && side !== "upper" && isJump && note("isJump", { transition, rows: onSlope }),
      !converged && note("noConvergence"),
      thinSide < THIN_SHARE * g.length && note("thinRegime", { g: gName }),
    );
  });
}
