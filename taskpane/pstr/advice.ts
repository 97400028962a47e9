// What to do about a fit whose Note says that it can't be taken at face value.
import type { Table } from "../../src/base/cells";
import { notesOf } from "../results/notes";

export interface FitAdvice {
  /** The sentences of Note that call for the advice. */
  readonly remarks: readonly string[];
  readonly remedy: string;
  /** A model that the wizard can offer instead. */
  readonly instead?: "threshold" | "fewer transitions";
}

/** A sentence goes to the first remedy that matches it. */
const REMEDIES: readonly (Omit<FitAdvice, "remarks"> & { readonly pattern: RegExp })[] = [
  {
    pattern: /^gamma( \d)? is at its upper bound|(is|may be) a jump/,
    remedy: "The data can't tell this slope from a step, so a threshold model gives sounder errors.",
    instead: "threshold",
  },
  {
    pattern: /^gamma( \d)? is at its lower bound|is nearly linear in q/,
    remedy:
      "The regimes lie far beyond the data. Report the coefficient curves, or fit the linear model with each " +
      "regressor's product with q.",
  },
  {
    pattern: /^c\d+( \d)? (is at its \w+ bound|lies outside)|^Under 5% of the rows/,
    remedy:
      "The data show one side of the transition, so report the coefficient curves and not the regimes. If the " +
      "variable is skewed, try its log, or leave its outliers out. Lower bounds and Upper bounds, under More " +
      "options, can keep the switch among the data.",
    instead: "fewer transitions",
  },
  {
    pattern: /nearly coincide/,
    remedy: "One transition does the work of both.",
    instead: "fewer transitions",
  },
  {
    pattern: /^The Hessian is singular/,
    remedy: "If the variable has few values, fit a threshold model. Otherwise try a smaller model.",
    instead: "threshold",
  },
  {
    pattern: /^No convergence|^Try another "start"/,
    remedy: "Starting values are under More options. A smaller model often converges.",
    instead: "fewer transitions",
  },
  { pattern: /intervals run narrow/, remedy: "Don't rest a conclusion on an interval that only just excludes zero." },
  { pattern: /weak instruments/i, remedy: "Look for instruments that explain more of the endogenous regressors." },
  { pattern: /clustered by unit|cluster by them/, remedy: "Use more units or fewer terms, and bootstrap the tests." },
];

/** Each distinct sentence of a table's Notes. Rows repeat them in different mixes. */
function sentencesIn(table: Table): string[] {
  return [...new Set(notesOf(table).flatMap((note) => note.replaceAll(". ", ".\n").split("\n")))];
}

const remedyFor = (sentence: string): number => REMEDIES.findIndex(({ pattern }) => pattern.test(sentence));

export function fitAdvice(table: Table): FitAdvice[] {
  const all = sentencesIn(table);
  return REMEDIES.map(({ remedy, instead }, place) => ({
    remarks: all.filter((sentence) => remedyFor(sentence) === place),
    remedy,
    instead,
  })).filter(({ remarks }) => remarks.length > 0);
}

/** The table's Notes as one, with no sentence twice, and without any that `advice` gives. */
export function remarksIn(table: Table, advice: readonly FitAdvice[] = []): string[] {
  const rest = sentencesIn(table).filter((sentence) => !advice.some(({ remarks }) => remarks.includes(sentence)));
  return rest.length > 0 ? [rest.join(" ")] : [];
}
