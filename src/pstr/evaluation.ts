import { gather } from "../data/panel";
import type { Term } from "../data/term";
import { note } from "../notes/note";
import { tangentColumns, type TransitionFit } from "./fit";
import { type LinearSample, type TransitionSample, transitionSample } from "./sample";
import { expand, scoreTest, type ScoreTest } from "./score-test";
import { Within } from "./within";

/** A further transition that a fitted model may have missed: in time, or in another variable. */
export interface Alternative {
  readonly test: "constancy" | "heterogeneity";
  /** The rows of the fit's sample that have the variable, which takes q's place here. */
  readonly sample: TransitionSample;
}

/** In t: the period's place on the time axis, with gaps counted. */
export function constancy(sample: LinearSample, timeName: string): Alternative {
  return {
    ...heterogeneity(sample, { name: timeName, values: Float64Array.from(sample.index.period) }),
    test: "constancy",
  };
}

/** A further transition in `v`, which has a value or NaN for each row of the sample. */
export function heterogeneity(sample: LinearSample, v: Term): Alternative {
  return { test: "heterogeneity", sample: transitionSample(sample, new Uint8Array(sample.rows.length).fill(1), v) };
}

/**
 * Tests J = [Z, f g_δ, f g_c1, …], where Z = [X, g1 K, …], against Zv, …, Zvʲ for each order j.
 * Where v is missing, the fit stays as it is, and the effects are removed afresh from the other rows.
 */
export function testAlternative(
  fit: TransitionFit,
  { test, sample }: Alternative,
  order: number,
  isModern: boolean,
): ScoreTest[] {
  const qs = fit.transitions.map(({ q }) => gather(q.values, sample.rows));
  const { z, j } = tangentColumns(fit, sample, qs);
  const expansion = expand(sample, new Within(sample), { nulls: j, base: z, v: sample.q.values, order });

  const variable = sample.q.name;
  const missing = fit.residuals.length - sample.rows.length;
  const notes = missing > 0 ? [note("rowsWithoutVariable", { rows: missing, variable })] : [];
  return expansion.blocks.map((_, block) => {
    const result = scoreTest(expansion, { variable, test, order: block + 1, from: 0, to: block + 1 }, isModern);
    return { ...result, notes: [...result.notes, ...notes] };
  });
}
