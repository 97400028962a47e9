// A paper table is a function's own first table and its summary, laid out for print. It estimates nothing itself.
import { type Cell, cellText, recordsOf, type Table, type TableRecord } from "../../base/cells";
import { mapResult, type Simulation, together } from "../../base/simulation";
import { allNotes, type Notes } from "../../notes/note";
import type { Call } from "../call";
import type { paperOptions } from "../catalogue/paper";
import type { OptionValues } from "../declaration";
import { curveName } from "../lp/curve-tables";
import type { Draft } from "../tables";
import { footOf } from "./foot";
import { type PaperStyle, printed, type PrintedEstimate } from "./numbers";

export type PaperCall = Call<OptionValues<typeof paperOptions> & { readonly level: number }>;

/** The same call with further options, as names and values. */
type Rerun = (...options: Cell[]) => Draft | Simulation<Draft>;

interface PaperColumn {
  readonly title: string;
  readonly estimates: readonly [term: string, PrintedEstimate][];
  /** Rows of the foot that it has for itself. */
  readonly own: Readonly<Record<string, Cell>>;
  readonly note: string;
}

export function paperOf(call: PaperCall, rerun: Rerun): Table | Simulation<Table> {
  const { title, digits, level } = call.values;
  const style = { digits, stars: [...new Set(call.values.stars)].filter((p) => p > 0 && p < 1).sort((a, b) => b - a) };
  const [first] = Object.keys(call.declaration.tables);
  const summary = rerun("show", "summary") as Table;
  const item = (name: string): string => cellText(summary.find(([own]) => own === name)?.[1] ?? "");
  const layOut = (columns: readonly PaperColumn[]): Table =>
    laidOut(columns, footOf(summary, call.parameters, style), style);
  if (first === "coefficients")
    return layOut([termColumn(rerun("show", first) as Table, title ?? item("y"), level, style)]);

  // A response's stars come from its own bands, at each star's level, so they hold for every kind of band.
  const outcomes = [level, ...style.stars.map((p) => 1 - p)].map((coverage) =>
    rerun("show", first, "level", coverage, ...(call.parameters.innerlevel ? ["innerlevel", null] : [])),
  );
  const hasOwnBands = !Array.isArray(outcomes[0]) || item("bands") === "anderson-rubin";
  const fromTables = ([main, ...byStar]: Table[]): Table =>
    layOut(horizonColumns(main, byStar, title, hasOwnBands ? level : undefined));
  if (Array.isArray(outcomes[0])) return fromTables(outcomes as Table[]);
  return mapResult(together(outcomes as Simulation<Table>[]), fromTables);
}

const intervalRow = (level: number): Record<string, Cell> => ({
  "In brackets": `${Number((100 * level).toPrecision(12))}% confidence interval`,
});

/** The rows' notes, each once. One that only some rows have says which. */
function noteOf(rows: readonly TableRecord[], terms: readonly string[]): string {
  const notes = rows.map(({ Note }) => Note as unknown as Notes);
  const placed = allNotes(...notes).map(({ text }) => {
    const owners = terms.filter((_, row) => notes[row].some((own) => own.text === text));
    return owners.length === rows.length ? text : `${owners.join(", ")}: ${text}`;
  });
  return placed.join(" ");
}

function termOf({ Part = "linear", Term }: TableRecord): string {
  const [part, number = ""] = String(Part).split(" ");
  if (part === "linear") return cellText(Term);
  if (part === "nonlinear") return `${Term} × g${number}`;
  return part === "transition" ? `${Term} ${number}`.trim() : `${Term} (${Part})`;
}

function termColumn(table: Table, title: string, level: number, { stars }: PaperStyle): PaperColumn {
  const rows = recordsOf(table);
  const estimates = rows.map((row): [string, PrintedEstimate] => {
    const { Part, Estimate, SE, p, LB, UB } = row;
    // A threshold has a confidence set and no SE. Zero is no null for a transition's slope or location.
    const spread = !Number.isFinite(SE) && Number.isFinite(LB) ? { lower: LB, upper: UB } : { se: SE };
    const isTested = !String(Part).startsWith("transition") && Number(SE) > 0 && Number.isFinite(p);
    return [
      termOf(row),
      { value: Estimate, spread, stars: isTested ? stars.filter((size) => Number(p) < size).length : 0 },
    ];
  });
  const own = estimates.some(([, { spread }]) => "lower" in spread) ? intervalRow(level) : {};
  return {
    title,
    estimates,
    own,
    note: noteOf(
      rows,
      estimates.map(([term]) => term),
    ),
  };
}

/** A column for each curve. With `intervalLevel`, its bands aren't built from the SE, and stand in that one's place. */
function horizonColumns(
  table: Table,
  byStar: readonly Table[],
  title: string | undefined,
  intervalLevel?: number,
): PaperColumn[] {
  const [rows, others] = [recordsOf(table), byStar.map(recordsOf)];
  const excludesZero = ({ LB, UB }: TableRecord): boolean =>
    Number(LB) < Number(UB) && LB !== null && UB !== null && Number(LB) * Number(UB) > 0;
  const curves = new Map<string, number[]>();
  rows.forEach(({ Shock, Response, State, Quantile }, place) => {
    const name = curveName({
      shock: cellText(Shock),
      response: cellText(Response),
      state: State as string | undefined,
      quantile: Quantile as number | undefined,
    });
    curves
      .set(name, curves.get(name) ?? [])
      .get(name)!
      .push(place);
  });
  return [...curves].map(([name, places]) => {
    const estimates = places.map((place): [string, PrintedEstimate] => {
      const { Horizon, Mean, SE, LB, UB } = rows[place];
      const spread = intervalLevel ? { lower: LB, upper: UB } : { se: SE };
      return [
        `h = ${Horizon}`,
        { value: Mean, spread, stars: others.filter((other) => excludesZero(other[place])).length },
      ];
    });
    const counts = places.map((place) => Number(rows[place].N)).filter((count) => count > 0);
    const sample: Record<string, Cell> =
      counts.length > 0 ? { Observations: Math.max(...counts), "Fewest observations": Math.min(...counts) } : {};
    return {
      title: curves.size > 1 && title ? `${title}: ${name}` : (title ?? name),
      estimates,
      own: { ...sample, ...(intervalLevel ? intervalRow(intervalLevel) : {}) },
      note: noteOf(
        places.map((place) => rows[place]),
        estimates.map(([term]) => term),
      ),
    };
  });
}

function laidOut(columns: readonly PaperColumn[], foot: readonly [string, Cell][], style: PaperStyle): Table {
  const body = columns[0].estimates.flatMap(([term], place) => {
    const cells = columns.map(({ estimates }) => printed(estimates[place][1], style));
    return [
      [term, ...cells.map(([estimate]) => estimate)],
      ["", ...cells.map(([, spread]) => spread)],
    ];
  });
  const shared = Object.fromEntries(foot);
  const feet = columns.map(({ own, note }): Record<string, Cell> => ({
    ...shared,
    ...own,
    ...(note ? { Note: note } : {}),
  }));
  const items = [...new Set(feet.flatMap(Object.keys))];
  return [
    ["Term", ...columns.map(({ title }) => title)],
    ...body,
    ...items.map((item) => [item, ...feet.map((own) => own[item] ?? "")]),
  ];
}
