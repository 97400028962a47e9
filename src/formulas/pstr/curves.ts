import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { countOf, nearest, quote } from "../../base/wording";
import {
  axisOf,
  checkTargetSize,
  coefficientAt,
  coefficientCurve,
  type SwitchingCoefficient,
  switchingCoefficients,
  targetSurface,
  transitionAt,
} from "../../pstr/curves";
import { warningOf } from "../../pstr/fit";
import type { Sample } from "../../pstr/sample";
import { inferenceAt } from "../../regression/inference";
import { PSTR_COEFFICIENTS, PSTR_RESPONSE, PSTR_TARGET, PSTR_TRANSITION } from "../catalogue/pstr";
import { implement } from "../implementation";
import { withDataNotes } from "../tables";
import { COLLINEAR_NOTE } from "./estimate-tables";
import { fitModel, fitSummary, type Model, namesOf, openModel, sampleFor } from "./model";

export const transition = implement(PSTR_TRANSITION, (call) => {
  const { q, points, at, show } = call.values;
  const opened = openModel(call);
  const model = fitModel(opened, sampleFor(opened, q), call.values);
  if (show === "summary") return fitSummary(model, gridSettings(at));
  const grid = at ? Float64Array.from(at) : axisOf(model.sample.q, points);
  const { g } = transitionAt(model.fit, grid);
  return [[...PSTR_TRANSITION.tables.transition.columns], ...Array.from(grid, (value, i) => [value, g[i]])];
});

export const coefficients = implement(PSTR_COEFFICIENTS, (call) => {
  const { q, points, at, level, show } = call.values;
  const { columns } = PSTR_COEFFICIENTS.tables.coefficients;
  const opened = openModel(call);
  const sample = sampleFor(opened, q);
  const switching = switchingCoefficients(sample);
  const grid = at ? Float64Array.from(at) : axisOf(sample.q, points);
  checkFitsOnSheet(1 + switching.length * grid.length, columns.length, "Use fewer values of q.");
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, gridSettings(at));

  const infer = inferenceAt(level);
  const rows = switching.flatMap((coefficient) =>
    coefficientCurve(model.fit, coefficient, grid).map(({ estimate, se }, i) => {
      const [, , , p, lower, upper] = infer(estimate, se);
      const note = Number.isNaN(estimate) ? COLLINEAR_NOTE : "";
      return [coefficient.term.name, grid[i], estimate, se, p, lower, upper, note];
    }),
  );
  return withDataNotes([[...columns], ...rows], model.dataset, warningOf(model.fit));
});

export const response = implement(PSTR_RESPONSE, (call) => {
  const { q, terms, points, logx, logq, show } = call.values;
  const { columns } = PSTR_RESPONSE.tables.response;
  const opened = openModel(call);
  const sample = sampleFor(opened, q);
  const chosen = chooseTerms(opened, sample, terms);
  const grid = axisOf(sample.q, points, logq ? "logq" : undefined);
  // The term that is q has no axis of its own.
  const axes = chosen.map(({ term }) =>
    term.name === sample.q.name ? undefined : axisOf(term, points, logx ? "logx" : undefined),
  );
  const size = axes.reduce((rows, axis) => rows + (axis?.length ?? 1) * points, 1);
  checkFitsOnSheet(size, columns.length, 'Use fewer "points" or "terms".');
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, { terms: namesOf(chosen.map(({ term }) => term)) });

  const { g } = transitionAt(model.fit, grid);
  const table: Table = [[...columns]];
  chosen.forEach((coefficient, k) => {
    const slopes = g.map((weight) => coefficientAt(model.fit, coefficient, weight));
    for (const x of axes[k] ?? [undefined]) {
      grid.forEach((value, i) => table.push([coefficient.term.name, x ?? value, value, slopes[i] * (x ?? value)]));
    }
  });
  return table;
});

export const target = implement(PSTR_TARGET, (call) => {
  const { q, points, show } = call.values;
  const opened = openModel(call);
  const sample = sampleFor(opened, q);
  checkTargetSize(sample, points);
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model);
  return [[...PSTR_TARGET.tables.target.columns], ...targetSurface(sample, model.fit, points)];
});

/** `at` may be too long to list in a cell. */
function gridSettings(at: readonly number[] | undefined): { at?: string } {
  return at ? { at: `${countOf(at.length, "value")} of q` } : {};
}

/** The switching terms that `terms` names, in the model's order; all of them without it. */
function chooseTerms({ dataset }: Model, sample: Sample, terms: readonly string[] | undefined): SwitchingCoefficient[] {
  const switching = switchingCoefficients(sample);
  if (!terms) return switching;
  const names = switching.map(({ term }) => term.name);
  const wanted = dataset.terms(terms, "terms").map(({ name }) => name);
  const stranger = wanted.find((name) => !names.includes(name));
  if (stranger === undefined) return switching.filter(({ term }) => wanted.includes(term.name));
  throw new InputError(
    `"terms" lists ${quote(stranger)}, whose coefficient doesn't switch. Choose among those in x and "switchonly", ` +
      `such as ${quote(nearest(stranger, names) ?? "")}.`,
  );
}
