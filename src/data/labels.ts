import { Kind } from "../base/grid";
import { mentionsTotal, nameKey } from "./names";
import { isMissingMarker } from "./numbers/number-text";
import { unlessRefused } from "./refusal";
import { SheetColumn } from "./sheet-column";

/** A column of names, such as units or groups. */
export interface Labels {
  /** For each row asked for, its name's number, in order of first appearance; −1 where it has none. */
  readonly codes: Int32Array;
  /** For each name, the row of the range that first spells it. */
  readonly firstRows: readonly number[];
  /** How many blank cells took the name above them. */
  readonly filled: number;
}

const NONE = -1;

/**
 * As `readNames`, but where each name is given only once, the blanks below it take it.
 * From `top` down, such a name may also stand on a row of its own, as in a pivot table.
 */
export function readLabels(column: SheetColumn, rows: Int32Array, top: number): Labels {
  const labels = readNames(column, rows);
  const mayFill =
    labels.codes.includes(NONE) && labels.codes.filter((code) => code !== NONE).length === labels.firstRows.length;
  return (mayFill && fillDown(column, rows, top)) || labels;
}

/** Numbers the names in the given rows, which ascend. Case and stray spaces don't matter, and 7 is "7". */
export function readNames(column: SheetColumn, rows: Int32Array): Labels {
  const { kinds, values } = column;
  const numbering = new Numbering(column);
  const codes = new Int32Array(rows.length);
  for (let i = 0, above = -1; i < rows.length; above = rows[i++]) {
    const row = rows[i];
    const repeats = above >= 0 && values[row] === values[above] && kinds[row] === kinds[above];
    codes[i] = repeats ? codes[i - 1] : numbering.codeAt(row);
  }
  return { codes, firstRows: numbering.firstRows, filled: 0 };
}

/** A Stata file's units are codes, with their names in a column of their own. Results show the names. */
export function withValueLabels(codes: SheetColumn, names: SheetColumn | undefined, rows: Int32Array): SheetColumn {
  if (!names) return codes;
  const [own, named] = [codes, names].map((column) => unlessRefused(() => readNames(column, rows).codes));
  const agree = own?.every((code, i) => code === named?.[i]);
  return agree ? new SheetColumn(codes.grid, names.place, codes.name, codes.range) : codes;
}

/** Undefined if a name appears twice. */
function fillDown(column: SheetColumn, rows: Int32Array, top: number): Labels | undefined {
  const numbering = new Numbering(column);
  const codes = new Int32Array(rows.length);
  let filled = 0;
  let code = NONE;
  for (let i = 0, next = top; i < rows.length; next = rows[i++] + 1) {
    const row = rows[i];
    let nameRow = row;
    while (nameRow >= next && (column.isBlank(nameRow) || (nameRow < row && column.repeatsHeader(nameRow)))) nameRow--;
    const isSubtotal = nameRow < row && nameRow >= next && mentionsTotal(column.text(nameRow));
    if (nameRow >= next) {
      const known = numbering.firstRows.length;
      code = isSubtotal ? NONE : numbering.codeAt(nameRow);
      if (code !== NONE && code < known) return undefined;
    }
    codes[i] = code;
    if (nameRow < row && code !== NONE) filled++;
  }
  return { codes, firstRows: numbering.firstRows, filled };
}

class Numbering {
  readonly firstRows: number[] = [];
  private readonly byKey: Map<string | number, number> = new Map();
  private byText?: Int32Array;

  constructor(private readonly column: SheetColumn) {}

  codeAt(row: number): number {
    const { kinds, values, grid } = this.column;
    if (kinds[row] === Kind.blank) return NONE;
    if (kinds[row] === Kind.number) return this.codeOf(values[row], row);
    if (kinds[row] !== Kind.text) return this.codeOfText(row);
    const byText = (this.byText ??= new Int32Array(grid.texts.length).fill(NONE - 1));
    if (byText[values[row]] < NONE) byText[values[row]] = this.codeOfText(row);
    return byText[values[row]];
  }

  private codeOfText(row: number): number {
    const text = this.column.text(row);
    if (!isName(text)) return NONE;
    if (this.column.kinds[row] === Kind.error) throw this.column.errorValue(row);
    return this.codeOf(labelKey(text), row);
  }

  private codeOf(key: string | number, row: number): number {
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    this.byKey.set(key, this.firstRows.length);
    return this.firstRows.push(row) - 1;
  }
}

/** Equal for texts that are one name, and for a number and its text. */
export function labelKey(text: string): string | number {
  const key = nameKey(text);
  return String(Number(key)) === key ? Number(key) : key;
}

/** NA is Namibia. */
export const isName = (text: string): boolean => !isMissingMarker(text) || nameKey(text) === "na";
