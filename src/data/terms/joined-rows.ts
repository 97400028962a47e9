import type { Header } from "../header/header";
import type { PanelIndex } from "../panel";
import type { SheetColumn } from "../sheet-column";
import type { TimeAxis } from "../time/axis";
import type { DatePart } from "../time/date-parts";
import { CategoryList, type NamedValues, type TermRows } from "./rows";
import { periodCategories, type SheetRows } from "./sheet-rows";

export interface Joining {
  readonly index: PanelIndex;
  readonly axis: TimeAxis;
  /** The place in `index` of each fitted row, and of each new row; −1 if it has none. */
  readonly places: { readonly old: Int32Array; readonly new: Int32Array };
  /** The new rows' header, and the fitted rows' time column. */
  readonly header: Header;
  readonly time?: SheetColumn;
}

/**
 * Fitted rows and rows to predict, as one panel. A new row's own values come from its range alone; those of other
 * periods from that range, then from the fitted one.
 */
export class JoinedRows implements TermRows {
  readonly size: number;
  readonly index: PanelIndex;

  constructor(
    private readonly fitted: SheetRows,
    private readonly added: SheetRows,
    private readonly joining: Joining,
  ) {
    this.index = joining.index;
    this.size = joining.index.unit.length;
  }

  numbers(column: SheetColumn, isOwn: boolean): Float64Array {
    const added = this.counterpart(column, isOwn);
    return this.join(this.fitted.numbers(column), added && this.added.numbers(added), isOwn);
  }

  categories(column: SheetColumn, isOwn: boolean): NamedValues {
    if (column.isSameAs(this.joining.time)) return periodCategories(this.joining.axis, this.index.period);
    const list = new CategoryList();
    const recoded = ({ codes, keys, names }: NamedValues): Float64Array => {
      const joint = keys.map((key, code) => list.codeOf(key, names[code]));
      return Float64Array.from(codes, (code) => (code < 0 ? NaN : joint[code]));
    };
    const added = this.counterpart(column, isOwn);
    const codes = this.join(
      recoded(this.fitted.categories(column)),
      added && recoded(this.added.categories(added)),
      isOwn,
    );
    return { codes: Int32Array.from(codes, (code) => (code >= 0 ? code : -1)), keys: list.keys, names: list.names };
  }

  dateParts(column: SheetColumn, part: DatePart, role: { isTime: boolean; isOwn: boolean }): Float64Array {
    const added = this.counterpart(column, role.isOwn);
    return this.join(
      this.fitted.dateParts(column, part, role),
      added && this.added.dateParts(added, part, role),
      role.isOwn,
    );
  }

  periods(): { axis: TimeAxis; period: Int32Array } {
    return { axis: this.joining.axis, period: this.index.period };
  }

  /** The new rows need a column only if a term reads it in their own period. */
  private counterpart({ name }: SheetColumn, isOwn: boolean): SheetColumn | undefined {
    const { header } = this.joining;
    return isOwn || header.has(name) ? header.column(name, "x") : undefined;
  }

  private join(fitted: Float64Array, added: Float64Array | undefined, isOwn: boolean): Float64Array {
    const { places } = this.joining;
    const values = new Float64Array(this.size).fill(NaN);
    fitted.forEach((value, row) => (values[places.old[row]] = value));
    added?.forEach((value, row) => {
      if (places.new[row] >= 0 && (isOwn || !Number.isNaN(value))) values[places.new[row]] = value;
    });
    return values;
  }
}
