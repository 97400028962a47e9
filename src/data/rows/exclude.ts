import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import { arrangeLayout, type Layout } from "../header/layout";
import { unlessRefused } from "../refusal";
import { rowsBetween } from "../sheet-column";
import { pick } from "../sorting";
import { TermBuilder } from "../terms/builder";
import type { TermLists } from "../terms/definitions";
import type { TermRows } from "../terms/rows";
import { SheetRows, timeColumnsOf } from "../terms/sheet-rows";
import { arrange, type Arrangement, type PanelColumns } from "./arrange";

/** Rows of a range, ascending. A plain table has neither a unit nor a time column. */
export interface TableRows extends PanelColumns {
  readonly header: Header;
  readonly rows: Int32Array;
}

/** The rows that the condition `lists.exclude` leaves: those where it is false or missing. */
export function rowsNotExcluded(table: TableRows, lists: TermLists): Int32Array {
  const { header, rows } = table;
  if (!lists.exclude || rows.length === 0) return rows;
  let timing: ReturnType<TermRows["periods"]> | undefined;
  const all = new SheetRows(table, rows, () => (timing ??= periodsOf(table)));
  const isExcluded = new TermBuilder(header, all, lists, timeColumnsOf(table)).condition(lists.exclude, "exclude");
  if (isExcluded.includes(0)) return rows.filter((_, i) => !isExcluded[i]);
  throw new InputError(
    `"exclude" is ${quote(lists.exclude.join(", "))}, which is true in every row. It names the rows to leave out.`,
    "exclude",
  );
}

function periodsOf(table: TableRows): ReturnType<TermRows["periods"]> {
  const { index, source, axis } = arrange(table, table.rows);
  const periodAt = new Int32Array(table.header.grid.rows).fill(-1);
  source.forEach((row, i) => (periodAt[row] = index.period[i]));
  return { axis, period: pick(periodAt, table.rows) };
}

/**
 * Sorts the rows that stay into a panel, at their own frequency. Where periods are merely counted, as rows or
 * working days are, those of the excluded rows still count, so that no lag reaches across them.
 */
export function arrangeRemaining(layout: Layout, remaining: Int32Array): Arrangement {
  const own = arrangeLayout({ ...layout, rows: remaining });
  if (remaining.length === layout.rows.length || (layout.time && own.axis.step !== undefined)) return own;
  const all = unlessRefused(() => arrangeLayout(layout));
  const addsWeekends = own.axis.holidays !== undefined && all?.axis.step !== undefined;
  if (!all || all.axis.grain !== own.axis.grain || addsWeekends) return own;
  const kept = withOnly(all, remaining);
  const rowOfPeriod = new Map(Array.from(all.index.period, (period, i) => [period, all.source[i]]));
  for (const period of kept.index.period) rowOfPeriod.delete(period);
  // A note that only the excluded rows cause, or only their absence, doesn't hold.
  const notes = all.notes.length > 0 ? own.notes : [];
  return { ...kept, notes, excludedPeriods: Int32Array.from(rowOfPeriod.values()) };
}

/** The arrangement of some of its rows, on the same axis. */
export function withOnly(all: Arrangement, rows: Int32Array): Arrangement {
  const stays = new Set(rows);
  const kept = rowsBetween(0, all.source.length).filter((i) => stays.has(all.source[i]));
  const unitRows: number[] = [];
  const unit = kept.map((row, i) => {
    const code = all.index.unit[row];
    if (i === 0 || code !== all.index.unit[kept[i - 1]]) unitRows.push(all.unitRows[code]);
    return unitRows.length - 1;
  });
  return {
    ...all,
    index: { unit, period: pick(all.index.period, kept) },
    source: pick(all.source, kept),
    unitRows: all.unitRows.length > 0 ? unitRows : [],
  };
}
