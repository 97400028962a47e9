// What to do about a fit whose Note says that it can't be taken at face value.
import type { Result } from "../../src/formulas/result";
import { type Note, type NoteCode, type Notes, textOf } from "../../src/notes/note";
import { notesOf } from "../results/notes";

export interface FitAdvice {
  /** The notes that call for it. */
  readonly notes: Notes;
  readonly remedy: string;
  /** A model that the wizard can offer instead. */
  readonly instead?: "threshold" | "fewer transitions";
}

const isSlopeAt =
  (side: string) =>
  ({ code, values }: Note): boolean =>
    code === "atBound" && values.side === side && String(values.parameter).startsWith("gamma");

/** A note gets the first remedy that lists its code, or that takes it `also`. */
const REMEDIES: readonly (Omit<FitAdvice, "notes"> & {
  readonly codes: readonly NoteCode[];
  also?(note: Note): boolean;
})[] = [
  {
    codes: ["mayBeJump", "isJump"],
    also: isSlopeAt("upper"),
    remedy: "The data can't tell this slope from a step, so a threshold model gives sounder errors.",
    instead: "threshold",
  },
  {
    codes: ["nearlyLinear"],
    also: isSlopeAt("lower"),
    remedy:
      "The regimes lie far beyond the data. Report the coefficient curves, or fit the linear model with each " +
      "regressor's product with q.",
  },
  {
    codes: ["atBound", "outsideRange", "thinRegime"],
    remedy:
      "The data show one side of the transition, so report the coefficient curves and not the regimes. If the " +
      "variable is skewed, try its log, or leave its outliers out. Lower bounds and Upper bounds, under More " +
      "options, can keep the switch among the data.",
    instead: "fewer transitions",
  },
  {
    codes: ["coincidentTransitions"],
    remedy: "One transition does the work of both.",
    instead: "fewer transitions",
  },
  {
    codes: ["singularHessian"],
    remedy: "If the variable has few values, fit a threshold model. Otherwise try a smaller model.",
    instead: "threshold",
  },
  {
    codes: ["noConvergence"],
    remedy: "Starting values are under More options. A smaller model often converges.",
    instead: "fewer transitions",
  },
  { codes: ["severalTransitions"], remedy: "Don't rest a conclusion on an interval that only just excludes zero." },
  {
    codes: ["weakInstruments", "restsOnWeakInstruments"],
    remedy: "Look for instruments that explain more of the endogenous regressors.",
  },
  {
    codes: ["tooFewUnits", "fewUnitsForParameters", "fewClusters"],
    remedy: "Use more units or fewer terms, and bootstrap the tests.",
  },
];

function remedyFor(own: Note): number {
  return REMEDIES.findIndex(({ codes, also }) => codes.some((code) => code === own.code) || also?.(own));
}

export function fitAdvice(result: Result): FitAdvice[] {
  const all = notesOf(result);
  return REMEDIES.map(({ remedy, instead }, place) => ({
    notes: all.filter((own) => remedyFor(own) === place),
    remedy,
    instead,
  })).filter(({ notes }) => notes.length > 0);
}

/** The result's notes as one remark, without any that `advice` gives. */
export function remarksIn(result: Result, advice: readonly FitAdvice[] = []): string[] {
  const advised = advice.flatMap(({ notes }) => notes.map(({ text }) => text));
  const rest = notesOf(result).filter(({ text }) => !advised.includes(text));
  return rest.length > 0 ? [textOf(rest)] : [];
}
