import type { Cell } from "../base/cells";
import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { withCommas } from "../base/limits";
import { quote } from "../base/wording";
import { type Arrangement, refuseDuplicates } from "./arrange";
import { TermBuilder } from "./build-terms";
import type { Dataset, DatasetRequest, TermTexts } from "./dataset";
import type { Header } from "./header";
import { readLabels } from "./labels";
import { type Account, accountFor, arrangeLayout, findLayout, type Layout } from "./layout";
import { readNumbers } from "./numbers";
import type { PanelIndex } from "./panel";
import type { SheetColumn } from "./sheet-column";
import { countBelow } from "./sorting";
import type { Term } from "./term";
import { periodName } from "./time/axis";
import { sampleMask } from "./time/sample";

/** Reads a range as people keep it: finds the header, the rows and the time axis, and sorts the rows into a panel. */
export function readDataset(grid: Grid, request: DatasetRequest): Dataset {
  return new SheetDataset(findLayout(grid, request));
}

export class SheetDataset extends TermBuilder implements Dataset {
  readonly index: PanelIndex;
  readonly header: Header;
  readonly unitName?: string;
  readonly timeName?: string;
  readonly arrangement: Arrangement;
  private readonly account: Account;

  constructor(readonly layout: Layout) {
    super();
    this.arrangement = arrangeLayout(layout);
    refuseDuplicates(this.arrangement, layout);
    this.account = accountFor(layout, this.arrangement);
    this.index = this.arrangement.index;
    this.header = layout.header;
    this.unitName = layout.unit?.name;
    this.timeName = layout.time?.name;
  }

  numbersOf(column: SheetColumn): Float64Array {
    return readNumbers(column, this.arrangement.source, this.termNotes);
  }

  term(texts: TermTexts, role: string): Term {
    const count = this.countAll(this.parse(texts, role), role);
    if (count === 1) return this.terms(texts, role)[0];
    throw new InputError(
      `"${role}" takes one term, but ${quote(texts.join(", "))} gives ${withCommas(count)}. Name one.`,
    );
  }

  categories(text: string, role: string): { name: string; codes: Int32Array } {
    const column = this.header.column(text, role);
    const { rows, top } = this.layout;
    const { codes, filled } = readLabels(column, rows, top);
    if (filled > 0) this.termNotes.add(`Each name in ${column.name} is given once, so it was filled down.`);
    return { name: column.name, codes: this.arrangement.source.map((row) => codes[countBelow(rows, row)]) };
  }

  sampleMask(sample: readonly Cell[] | undefined): Uint8Array {
    const { period } = this.index;
    return sample ? sampleMask(this.arrangement.axis, period, sample) : new Uint8Array(period.length).fill(1);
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

  notes(): string[] {
    return [...this.account.notes, ...this.termNotes];
  }

  facts(): [string, Cell][] {
    return [...this.account.facts];
  }
}
