import { countOf } from "../base/wording";
import { gather } from "../data/panel";
import type { Term } from "../data/term";
import { times } from "../numeric/columns";
import { switchingPart, type TransitionFit } from "./fit";
import { transitionAt } from "./curves";
import { linearTerms, type Sample, switchingTerms, transitionSample, valuesOf } from "./sample";
import { expand, scoreTest, type ScoreTest } from "./score-test";
import { Within } from "./within";

/** A second transition that a fitted model may have missed: in time, or in another variable. */
export interface Alternative {
  readonly test: "constancy" | "heterogeneity";
  /** The rows of the fit's sample that have the variable, which takes q's place here. */
  readonly sample: Sample;
}

/** In t: the period's place on the time axis, with gaps counted. */
export function constancy(sample: Sample, timeName: string): Alternative {
  return {
    ...heterogeneity(sample, { name: timeName, values: Float64Array.from(sample.index.period) }),
    test: "constancy",
  };
}

/** In `v`, which has a value or NaN for each row of the sample. */
export function heterogeneity(sample: Sample, v: Term): Alternative {
  return { test: "heterogeneity", sample: transitionSample(sample, new Uint8Array(sample.rows.length).fill(1), v) };
}

/**
 * Tests J = [Z, f g_δ, f g_c1, …], where Z = [X, gK], against Zv, …, Zvʲ for each order j.
 * Where v is missing, the fit stays as it is, and the effects are removed afresh from the other rows.
 */
export function testAlternative(
  fitted: Sample,
  fit: TransitionFit,
  { test, sample }: Alternative,
  highest: number,
): ScoreTest[] {
  const transition = transitionAt(fit, gather(fitted.q.values, sample.rows));
  const switching = valuesOf(switchingTerms(sample));
  const f = switchingPart(switching, fit.coefficients);
  const z = [...valuesOf(linearTerms(sample)), ...switching.map((column) => times(transition.g, column))];
  const j = [...z, ...transition.slopes().map((slope) => times(f, slope))];
  const expansion = expand(new Within(sample), sample.y, j, z, sample.q.values, highest);

  const variable = sample.q.name;
  const missing = fitted.rows.length - sample.rows.length;
  const notes = missing > 0 ? [`${countOf(missing, "row")} without ${variable} left out.`] : [];
  return expansion.blocks.map((_, block) => {
    const result = scoreTest(expansion, { variable, test, order: block + 1, from: 0, to: block + 1 });
    return { ...result, notes: [...result.notes, ...notes] };
  });
}
