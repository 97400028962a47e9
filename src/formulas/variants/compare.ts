// Runs a formula's variants, and joins their tables into one.
import type { Cell, Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { toGrid } from "../../base/grid";
import { checkFitsOnSheet } from "../../base/limits";
import type { Simulation } from "../../base/simulation";
import type { Variation } from "../call";
import { linedUp } from "../paper/line-up";
import type { DraftResult, Result } from "../result";
import type { Draft, DraftCell } from "../tables";
import type { AskedVariants, Variant } from "./read";

/** A variant's table, or why it has none. */
type Attempt = { readonly label: string } & (
  | { readonly table: Draft; readonly curves?: Result["curves"]; readonly fault?: undefined }
  | { readonly table?: undefined; readonly fault: Pick<InputError, "message" | "option"> }
);

/** Each variant is a replication, so the job runner spreads them over its workers. */
export function compare(
  { show, variants }: AskedVariants,
  run: (variation: Variation) => DraftResult,
): Simulation<DraftResult, Attempt[]> {
  let rows = 0;
  const attempt = ({ label, replaced, rows: kept }: Variant): Attempt => {
    let result: DraftResult;
    try {
      result = run({
        rows: kept,
        replaced: show === "paper" ? new Map([...replaced, ["title", toGrid(label)]]) : replaced,
      });
    } catch (error) {
      if (error instanceof InputError) return { label, fault: { message: error.message, option: error.option } };
      throw error;
    }
    const { table, curves } = Array.isArray(result) ? { table: result, curves: undefined } : result;
    checkFitsOnSheet((rows += table.length - 1), 1, "Compare fewer variants, or ask for a smaller table.");
    return { label, table, curves };
  };
  return {
    reps: variants.length,
    hasInterim: false,
    replicate: (first, count) => variants.slice(first, first + count).map(attempt),
    conclude(attempts) {
      const [{ fault }] = attempts;
      if (fault && attempts.every((own) => own.fault)) throw new InputError(fault.message, fault.option);
      return show === "paper" ? sideBySide(attempts) : show === "wide" ? byHorizon(attempts) : stacked(attempts);
    },
  };
}

/** A column of the user's may repeat a header, so each is known by its turn too. */
function keysOf(header: readonly DraftCell[]): string[] {
  const turns = new Map<DraftCell, number>();
  return header.map((name) => JSON.stringify([name, turns.set(name, (turns.get(name) ?? 0) + 1).get(name)]));
}

function stacked(attempts: readonly Attempt[]): Draft {
  const noteColumn = (table: Draft): number =>
    table[0].findIndex((name, column) => name === "Note" && Array.isArray(table[1]?.[column] ?? []));
  const keys = [
    ...new Set(
      attempts.flatMap(({ table }) =>
        table ? keysOf(table[0]).filter((_, column) => column !== noteColumn(table)) : [],
      ),
    ),
  ];
  const rows = attempts.flatMap(({ label, table, fault }): Draft => {
    if (!table) return [[label, ...keys.map(() => null), [{ values: {}, text: fault.message }]]];
    const [own, notes] = [new Map(keysOf(table[0]).map((key, column) => [key, column])), noteColumn(table)];
    const columns = keys.map((key) => own.get(key));
    return table
      .slice(1)
      .map((row) => [
        label,
        ...columns.map((column) => (column === undefined ? "" : row[column])),
        notes < 0 ? "" : row[notes],
      ]);
  });
  return [["Variant", ...keys.map((key): Cell => JSON.parse(key)[0]), "Note"], ...rows];
}

function sideBySide(attempts: readonly Attempt[]): Draft {
  return linedUp(
    attempts.map(
      ({ label, table, fault }) =>
        (table ?? [
          ["Term", label],
          ["Note", fault.message],
        ]) as Table,
    ),
  );
}

function byHorizon(attempts: readonly Attempt[]): DraftResult {
  const horizons = [
    ...new Set(attempts.flatMap(({ table = [] }) => table.slice(1).map(([horizon]) => Number(horizon)))),
  ].sort((a, b) => a - b);
  const parts = attempts.map(({ label, table, fault }) => {
    const [[, ...header], ...rows] = table ?? [["Horizon", fault.message]];
    const byHorizon = new Map(rows.map(([horizon, ...cells]) => [horizon, cells]));
    return {
      header: header.map((name) => `${label}: ${name}`),
      cellsAt: (horizon: number): DraftCell[] => byHorizon.get(horizon) ?? header.map(() => null),
    };
  });
  return {
    table: [
      ["Horizon", ...parts.flatMap(({ header }) => header)],
      ...horizons.map((horizon) => [horizon, ...parts.flatMap(({ cellsAt }) => cellsAt(horizon))]),
    ],
    curves: attempts.flatMap((own) =>
      own.table && own.curves ? own.curves.map((curve) => ({ ...curve, variant: own.label })) : [],
    ),
  };
}
