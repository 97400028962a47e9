// What a smooth transition's estimates mean over the range where the data is.
import { recordsOf, type Table, type TableRecord } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import type { Result } from "../../src/formulas/result";
import { notesOf } from "../results/notes";
import { formatNumber, percent, SIGNIFICANCE } from "../results/tables";
import { fitAdvice } from "./advice";
import { sentences } from "./sentences";

/** The middle share of the rows that the sentences speak of. */
export const DESCRIBED_SHARE = 0.95;
const MOST_TERMS_NAMED = 4;

/** A transition's variable, and PSTR.COEFFICIENTS along it over `DESCRIBED_SHARE` of the rows. */
export interface CurvesAlong {
  readonly q: string;
  readonly curves: Table;
}

const partName = (part: string, place: number): string => (place === 0 ? part : `${part} ${place + 1}`);
const numbersIn = (rows: readonly TableRecord[], column: string): number[] =>
  rows.map((row) => Number(row[column] ?? NaN));

function rangeIn(curves: Table): [number, number] {
  const values = numbersIn(recordsOf(curves), "q");
  return [values[0], values[values.length - 1]];
}

function shape([gamma, ...c]: readonly number[], { q, curves }: CurvesAlong): string {
  if (c.length > 1) {
    const sides = c.length === 2 ? ", with one regime between those values and another outside them" : "";
    return `the regime switches where ${q} passes ${listOf(c.map(formatNumber))}${sides}`;
  }
  const [least, greatest] = rangeIn(curves);
  // g runs from 0.1 to 0.9 over c ± ln(9) / γ.
  const [from, to] = [-1, 1].map((side) => c[0] + (side * Math.log(9)) / gamma);
  if (from >= least && to <= greatest) {
    const width = `with 80% of the change between ${formatNumber(from)} and ${formatNumber(to)}`;
    return `as ${q} rises, the coefficients move from one regime to another: halfway at ${formatNumber(c[0])}, ${width}`;
  }
  const g = (value: number): number => 1 / (1 + Math.exp(-gamma * (value - c[0])));
  const share = Math.round(100 * (g(greatest) - g(least)));
  const centre =
    c[0] < least ? "below most of the data" : c[0] > greatest ? "above most of the data" : `at ${formatNumber(c[0])}`;
  return `the transition in ${q} is halfway ${centre}, and the bulk of the rows see ${share < 1 ? "under 1" : share}% of it`;
}

/** A curve that turns is told by its extremes, and any other by its ends. */
function course(term: string, curves: Table): string[] {
  const rows = recordsOf(curves).filter(({ Term }) => Term === term);
  const values = numbersIn(rows, "Estimate");
  if (values.some(Number.isNaN)) return [];
  const ends = [values[0], values[values.length - 1]].map(formatNumber);
  const extremes = [Math.min(...values), Math.max(...values)].map(formatNumber);
  const isSteady = extremes.every((extreme) => ends.includes(extreme));
  return [isSteady ? `${term} from ${ends.join(" to ")}` : `${term} between ${extremes.join(" and ")}`];
}

function changes(rows: readonly TableRecord[], { q, curves }: CurvesAlong, isFlagged: boolean): string {
  const moving = rows.filter(({ p }) => isFlagged || (typeof p === "number" && p < SIGNIFICANCE));
  const terms = [...new Set(moving.map(({ Term }) => String(Term)))];
  const courses = terms.flatMap((term) => course(term, curves));
  if (courses.length === 0) {
    return isFlagged ? "" : `No single coefficient changes with ${q} at the ${percent(SIGNIFICANCE)} level.`;
  }
  const rest = courses.length - MOST_TERMS_NAMED;
  const named = listOf(rest > 1 ? [...courses.slice(0, MOST_TERMS_NAMED), `${rest} more`] : courses);
  const range = `Over the middle ${percent(DESCRIBED_SHARE)} of ${q}, ${rangeIn(curves).map(formatNumber).join(" to ")}`;
  return `${range}, ${isFlagged ? "the fitted coefficients run" : "these clearly move"}: ${named}.`;
}

/** The estimates in words. `along` has an entry for each transition. */
export function estimateSentence(estimates: Result, along: readonly CurvesAlong[]): string {
  const rows = recordsOf(estimates.table);
  const part = (name: string, place: number): TableRecord[] =>
    rows.filter(({ Part }) => Part === partName(name, place));
  const codes = notesOf(estimates).map(({ code }) => code);
  // A profile's p-values allow for whatever shape the transition has, so long as the search found its minimum.
  const isFlagged = "df" in rows[0] ? codes.includes("noConvergence") : fitAdvice(estimates).length > 0;
  const shapes = along.map((own, place) => {
    const text = shape(numbersIn(part("transition", place), "Estimate"), own);
    return along.length > 1 ? `Transition ${place + 1}: ${text}.` : `${text[0].toUpperCase()}${text.slice(1)}.`;
  });
  const distinct = along.filter(({ q }, place) => along.findIndex((other) => other.q === q) === place);
  const moves = distinct.map((own) => {
    const nonlinear = along.flatMap(({ q }, place) => (q === own.q ? part("nonlinear", place) : []));
    return changes(nonlinear, own, isFlagged);
  });
  const unlocated = `The data don't locate the transition in ${along[0].q}, so read the coefficient curves below, and not the regimes.`;
  return sentences(
    ...(codes.includes("unlocated") ? [unlocated] : shapes),
    ...moves,
    isFlagged && "This fit is flagged below, so don't rely on its p-values.",
  );
}
