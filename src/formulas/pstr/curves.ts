import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { countOf, nearest, quote } from "../../base/wording";
import { isSameTerm } from "../../data/term";
import { allNotes } from "../../notes/note";
import {
  coefficientEstimates,
  coefficientValues,
  type SwitchingCoefficient,
  switchingCoefficients,
  transitionAt,
  transitionsAlong,
} from "../../pstr/coefficients";
import { axisOf, checkTargetSize, targetSurface } from "../../pstr/curves";
import { warningsOf } from "../../pstr/fit";
import { curveTarget } from "../../pstr/profile/smooth";
import type { SmoothSample } from "../../pstr/sample";
import { PSTR_COEFFICIENTS, PSTR_RESPONSE, PSTR_TARGET, PSTR_TRANSITION } from "../catalogue/pstr";
import { implement } from "../implementation";
import { type Cells, tableOf } from "../tables";
import { droppedNotes, estimateCells } from "./estimate-tables";
import { intervalsOf } from "./inference";
import { fitModel, oneTransition, openModel, type PstrModel, smoothSampleFor, withModelNotes } from "./model";
import { fitSummary, namesOf } from "./summary";

export const transition = implement(PSTR_TRANSITION, (call) => {
  const { q, r, along, points, cover, at, show } = call.values;
  const opened = openModel(call);
  const model = fitModel(opened, smoothSampleFor(opened, q, r), call.values);
  if (show === "summary") return fitSummary(model, gridSettings(at));
  const shown = model.fit.transitions[along - 1];
  const grid = at ? Float64Array.from(at) : axisOf(shown.q, points, cover);
  const { g } = transitionAt(shown, grid);
  return [[...PSTR_TRANSITION.tables.transition.columns], ...Array.from(grid, (value, i) => [value, g[i]])];
});

export const coefficients = implement(PSTR_COEFFICIENTS, (call) => {
  const { q, r, along, points, cover, at, level, show } = call.values;
  const declared = PSTR_COEFFICIENTS.tables.coefficients;
  const opened = openModel(call);
  const sample = smoothSampleFor(opened, q, r);
  const switching = switchingCoefficients(sample);
  const variable = sample.qs[along - 1];
  const grid = at ? Float64Array.from(at) : axisOf(variable, points, cover);
  checkFitsOnSheet(1 + switching.length * grid.length, declared.columns.length, "Use fewer values of q.");
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, gridSettings(at));

  const { fit } = model;
  const { profiled, notes } = intervalsOf(model);
  const transitions = transitionsAlong(fit, variable, grid);
  const rows = switching.flatMap((coefficient, k) => {
    const targets = Array.from(grid, (value) => curveTarget(fit.transitions[0], coefficient.b0, k, value));
    const intervals = profiled?.profile.intervals(targets, profiled.others);
    return coefficientEstimates(fit, coefficient, transitions).map(({ estimate, se }, i): Cells => ({
      ...{ Term: coefficient.term.name, q: grid[i], ...estimateCells(level, estimate, se, intervals?.[i]) },
      Note: allNotes(droppedNotes(estimate), intervals?.[i].note),
    }));
  });
  return withModelNotes(tableOf(declared, rows), model, allNotes(warningsOf(fit), notes));
});

export const response = implement(PSTR_RESPONSE, (call) => {
  const { q, terms, points, cover, logx, logq, show } = call.values;
  const { columns } = PSTR_RESPONSE.tables.response;
  const opened = openModel(call);
  const sample = oneTransition(opened, q);
  const [variable] = sample.qs;
  const chosen = chooseTerms(opened, sample, terms);
  const grid = axisOf(variable, points, cover, logq ? "logq" : undefined);
  // The term that is q has no axis of its own.
  const axes = chosen.map(({ term }) =>
    isSameTerm(term, variable) ? undefined : axisOf(term, points, cover, logx ? "logx" : undefined),
  );
  const size = axes.reduce((rows, axis) => rows + (axis?.length ?? 1) * points, 1);
  checkFitsOnSheet(size, columns.length, 'Use fewer "points" or "terms".');
  const model = fitModel(opened, sample, call.values);
  if (show === "summary") return fitSummary(model, { terms: namesOf(chosen.map(({ term }) => term)) });

  const transitions = transitionsAlong(model.fit, variable, grid);
  const table: Table = [[...columns]];
  chosen.forEach((coefficient, k) => {
    const slopes = coefficientValues(model.fit, coefficient, transitions);
    for (const x of axes[k] ?? [undefined]) {
      grid.forEach((value, i) => table.push([coefficient.term.name, x ?? value, value, slopes[i] * (x ?? value)]));
    }
  });
  return table;
});

export const target = implement(PSTR_TARGET, (call) => {
  const { q, points, show } = call.values;
  const opened = openModel(call);
  const sample = oneTransition(opened, q);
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
function chooseTerms(
  { dataset }: PstrModel,
  sample: SmoothSample,
  terms: readonly string[] | undefined,
): SwitchingCoefficient[] {
  const switching = switchingCoefficients(sample);
  if (!terms) return switching;
  const names = switching.map(({ term }) => term.name);
  const wanted = dataset.terms(terms, "terms");
  const stranger = wanted.find((own) => !switching.some(({ term }) => isSameTerm(term, own)))?.name;
  if (stranger === undefined) return switching.filter(({ term }) => wanted.some((own) => isSameTerm(term, own)));
  throw new InputError(
    `"terms" lists ${quote(stranger)}, whose coefficient doesn't switch. Choose among those in x and "switchonly", ` +
      `such as ${quote(nearest(stranger, names) ?? "")}.`,
    "terms",
  );
}
