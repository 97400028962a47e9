// GMM's instruments are valid only if they don't hold the outcome's recent errors. These Notes tell where they do.
import type { Dataset } from "../data/dataset";
import { differenced, lagged } from "../data/panel";
import { unlessRefused } from "../data/refusal";
import type { ColumnRead, Term } from "../data/term";
import { allNotes, type Note, note, type Notes } from "../notes/note";
import { norm } from "../numeric/columns";
import { validValues } from "../numeric/statistics";
import type { Design } from "../regression/design";
import { type GmmSpec, ordinaryInstruments } from "../regression/gmm/spec";

/** How far back a ready-made lag is looked for, and on how many rows it must agree. */
const DEEPEST_COPY = 8;
const FEWEST_AGREEING = 8;
/** A copy may be rounded, by this share of a typical change from one period to the next. */
const ROUNDING = 0.01;

/** A term itself, or a column that it reads. */
interface Ingredient extends Pick<ColumnRead, "lags"> {
  readonly values: Float64Array;
}

/** The least and the greatest lag at which a term holds the outcome; ∞ and −∞ if it doesn't. */
type LagFinder = (term: Term) => readonly [number, number];

/** A term holds the outcome if it, or a column that it reads, equals a lag of the outcome or of one of its columns. */
function outcomeLagsIn(dataset: Dataset, y: Term): LagFinder {
  const ingredientsOf = (term: Term): Ingredient[] => {
    const columns = (term.reads ?? []).flatMap(({ header, lags }) => {
      const values = unlessRefused(() => dataset.term([header], "y").values);
      return values ? [{ values, lags }] : [];
    });
    return [{ values: term.values, lags: [0, 0] }, ...columns];
  };
  const sources = ingredientsOf(y).map(({ values, lags: [latest] }) => {
    const changes = validValues(differenced(dataset.index, values));
    const copies = Array.from({ length: DEEPEST_COPY + 1 }, (_, lag) => lagged(dataset.index, values, lag));
    return { latest, copies, tolerance: (ROUNDING * norm(changes)) / Math.sqrt(changes.length || 1) };
  });
  return (term) => {
    const held = ingredientsOf(term).flatMap(({ values, lags }) =>
      sources.flatMap(({ latest, copies, tolerance }) => {
        // A column that never changes equals all its lags, so the first that agrees is taken.
        const shift = copies.findIndex((copy) => agree(values, copy, tolerance));
        return shift < 0 ? [] : lags.map((lag) => lag + shift - latest);
      }),
    );
    return [Math.min(...held), Math.max(...held)];
  };
}

/** Whether two columns are equal wherever both exist, and vary there. */
function agree(a: Float64Array, b: Float64Array, tolerance: number): boolean {
  let [count, least, greatest] = [0, Infinity, -Infinity];
  for (let row = 0; row < a.length; row++) {
    const gap = Math.abs(a[row] - b[row]);
    if (gap > tolerance) return false;
    if (gap <= tolerance) [count, least, greatest] = [count + 1, Math.min(least, b[row]), Math.max(greatest, b[row])];
  }
  return count >= FEWEST_AGREEING && greatest > least;
}

/** Δe(t) holds e(t − 1), so the outcome is an instrument only from its second lag on. */
export function recentLagNotes(dataset: Dataset, y: Term, variables: readonly Term[], { lags }: GmmSpec): Notes {
  const lagsIn = outcomeLagsIn(dataset, y);
  return variables.flatMap((variable, v) => {
    const [first] = lags[v] ?? lags[0];
    const valid = 2 - lagsIn(variable)[0];
    return first < valid ? note("recentGmmLag", { first, variable: variable.name, valid }) : [];
  });
}

/** What is wrong with a regression's instruments: for all its estimates, and for regressors that are their own. */
export interface InstrumentNotes {
  readonly shared: Notes;
  readonly byTerm: ReadonlyMap<Term, Note>;
}

export function instrumentNotes(dataset: Dataset, y: Term, design: Design, spec: GmmSpec): InstrumentNotes {
  const lagsIn = outcomeLagsIn(dataset, y);
  const lagging = ordinaryInstruments(design, spec).filter((term) => lagsIn(term)[1] > 0);
  const own = lagging.filter((term) => design.regressors.includes(term));
  // Deeper lags are valid in differences, but their levels hold the unit's effect.
  const outside = lagging.filter((term) => !own.includes(term) && (spec.system || lagsIn(term)[0] < 2));
  return {
    shared: allNotes(
      recentLagNotes(dataset, y, design.gmmVariables ?? [], spec),
      outside.map(({ name }) => note("outcomeAsInstrument", { term: name })),
    ),
    byTerm: new Map(own.map((term) => [term, note("instrumentsItself", { term: term.name, y: y.name })])),
  };
}
