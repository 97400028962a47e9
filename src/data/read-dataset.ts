import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { quote } from "../base/wording";
import { allNotes, type Note, note, type Notes } from "../notes/note";
import type { Dataset, DatasetRequest, Groups, TermTexts } from "./dataset";
import type { Header } from "./header/header";
import { type Account, accountFor, findLayout, type Layout } from "./header/layout";
import { readLabels } from "./labels";
import type { PanelIndex } from "./panel";
import { unlessRefused } from "./refusal";
import { type Arrangement, notesOnUnits } from "./rows/arrange";
import { refuseDuplicates } from "./rows/duplicate-rows";
import { arrangeRemaining, rowsNotExcluded } from "./rows/exclude";
import { emptyWeekendsNote } from "./rows/weekends";
import { countBelow } from "./sorting";
import type { Term } from "./term";
import { TermBuilder } from "./terms/builder";
import { codesInOrder } from "./terms/by-name";
import type { TermLists } from "./terms/definitions";
import { Evaluation } from "./terms/plan";
import { SheetRows, timeColumnsOf } from "./terms/sheet-rows";
import type { TermSyntax } from "./terms/syntax";
import { periodName } from "./time/axis";
import { sampleMask } from "./time/sample";

/** Reads a range as people keep it: finds the header, the rows and the time axis, and sorts the rows into a panel. */
export function readDataset(grid: Grid, request: DatasetRequest): Dataset {
  return new SheetDataset(findLayout(grid, request), request.lists);
}

export class SheetDataset implements Dataset {
  readonly index: PanelIndex;
  readonly header: Header;
  readonly unitName?: string;
  readonly timeName?: string;
  readonly arrangement: Arrangement;
  readonly rows: SheetRows;
  readonly builder: TermBuilder;
  private readonly account: Account;
  private readonly excluded?: number;
  private readonly weekends: { columnsSeen: number; note?: Note } = { columnsSeen: 0 };
  private sampleSpan?: string;
  private where?: { readonly text: string; readonly mask: Uint8Array };

  constructor(
    readonly layout: Layout,
    lists: TermLists = {},
  ) {
    const remaining = rowsNotExcluded(layout, lists);
    const excluded = layout.rows.length - remaining.length;
    this.arrangement = arrangeRemaining(layout, remaining);
    refuseDuplicates(this.arrangement, layout, !!lists.where);
    this.account = accountFor(layout, this.arrangement, excluded);
    const { index, source, axis } = this.arrangement;
    this.index = index;
    this.header = layout.header;
    this.unitName = layout.unit?.name;
    this.timeName = layout.time?.name;
    this.rows = new SheetRows(layout, source, () => ({ axis, period: index.period }), index);
    this.builder = new TermBuilder(this.header, this.rows, lists, timeColumnsOf(layout));
    this.builder.checkDefinitions(lists.define ?? []);

    if (lists.exclude) this.excluded = excluded;
    if (lists.where) this.where = { text: lists.where.join(", "), mask: this.builder.condition(lists.where, "where") };
  }

  terms(texts: TermTexts, role: string): Term[] {
    return this.build(this.parse(texts, role));
  }

  term(texts: TermTexts, role: string): Term {
    return this.builder.term(this.builder.onePlan(texts, role));
  }

  parse(texts: TermTexts, role: string): TermSyntax[] {
    return this.builder.parse(texts, role);
  }

  build(items: readonly TermSyntax[]): Term[] {
    return this.builder.plans(items).map((plan) => this.builder.term(plan));
  }

  recognise(item: TermSyntax): Term | undefined {
    return unlessRefused(() => {
      const [plan, ...others] = this.builder.plans([item]);
      return others.length === 0 ? this.builder.termOn(new Evaluation(this.rows), plan) : undefined;
    });
  }

  groups(texts: TermTexts, role: string, mask: Uint8Array): Groups {
    const plan = this.builder.onePlan(texts, role);
    const known = this.builder.evaluation.categories(plan);
    const present = codesInOrder({ ...known, codes: known.codes.filter((_, row) => mask[row]) });
    return { name: plan.name, codes: known.codes, values: present.map((code) => ({ code, name: known.names[code] })) };
  }

  narrowed(condition: string, mask: Uint8Array): Dataset {
    const { where } = this;
    // All that has been read and built stays this dataset's own, and is shared.
    const view: SheetDataset = Object.create(this);
    view.where = where
      ? { text: `${where.text} and ${condition}`, mask: mask.map((isKept, row) => isKept & where.mask[row]) }
      : { text: condition, mask };
    return view;
  }

  categories(text: string, role: string): { name: string; codes: Int32Array } {
    const column = this.header.column(text, role);
    const { rows, top } = this.layout;
    const { codes, filled } = readLabels(column, rows, top);
    if (filled > 0) this.rows.notes.push(note("namesFilledDown", { column: column.name }));
    return { name: column.name, codes: this.arrangement.source.map((row) => codes[countBelow(rows, row)]) };
  }

  sampleMask(sample: readonly Cell[] | undefined): Uint8Array {
    const { period } = this.index;
    const inSample = sample ? sampleMask(this.arrangement.axis, period, sample) : new Uint8Array(period.length).fill(1);
    if (!this.where) return sample ? this.spanned(inSample) : inSample;
    const { text, mask } = this.where;
    const kept = inSample.map((isKept, row) => isKept & mask[row]);
    if (kept.includes(1)) return this.spanned(kept);
    const among = mask.includes(1) ? ` of those in "sample"` : "";
    throw new InputError(`"where" is ${quote(text)}, which keeps no row${among}. Loosen the condition.`, "where");
  }

  /** Records the first and last period that a mask keeps, for the summary. */
  private spanned(mask: Uint8Array): Uint8Array {
    const periods = this.index.period.filter((_, row) => mask[row]);
    if (periods.length === 0) return mask;
    const [first, last] = [periods.reduce((a, b) => Math.min(a, b)), periods.reduce((a, b) => Math.max(a, b))];
    this.sampleSpan = `${this.periodName(first)} to ${this.periodName(last)}`;
    return mask;
  }

  unitCell(row: number): Cell {
    const { unit } = this.layout;
    const own = this.arrangement.source[row];
    return unit ? unit.cell(unit.isBlank(own) ? this.arrangement.unitRows[this.index.unit[row]] : own) : "";
  }

  timeCell(row: number): Cell {
    return this.layout.time?.cell(this.arrangement.source[row]) ?? this.index.period[row] + 1;
  }

  periodName(period: number): string {
    return periodName(this.arrangement.axis, period);
  }

  notes(): Notes {
    return allNotes(this.notesOnRows(), this.weekendNote(), this.rows.notes, this.builder.evaluation.notes());
  }

  /** An aggregate that `where` has removed needs no Note. */
  private notesOnRows(): Notes {
    const { notes } = this.account;
    const mask = this.where?.mask;
    if (!mask) return notes;
    const { unit } = this.layout;
    const { unitRows } = this.arrangement;
    const onAll = notesOnUnits(unit, unitRows).map(({ code }) => code);
    if (onAll.length === 0) return notes;
    const kept = new Set(this.index.unit.filter((_, row) => mask[row]));
    const keptRows = unitRows.filter((_, own) => kept.has(own));
    return [...notes.filter(({ code }) => !onAll.includes(code)), ...notesOnUnits(unit, keptRows)];
  }

  /** The first column with empty weekends speaks for them all. */
  weekendNote(): Note | undefined {
    for (const [column, values] of [...this.rows.read].slice(this.weekends.columnsSeen)) {
      this.weekends.note ??= emptyWeekendsNote(this.layout, this.arrangement, column, values);
      this.weekends.columnsSeen++;
    }
    return this.weekends.note;
  }

  facts(): [string, Cell][] {
    const { facts } = this.account;
    const removals = {
      "Rows removed by exclude": this.excluded,
      "Rows removed by where": this.where?.mask.reduce((count, kept) => count - kept, this.rows.size),
    };
    return [
      ...facts.map(([item, value]): [string, Cell] => [item, (item === "Time span" && this.sampleSpan) || value]),
      ...Object.entries(removals).filter((item): item is [string, number] => item[1] !== undefined),
    ];
  }
}
