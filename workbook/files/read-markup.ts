import { Parser } from "htmlparser2";
import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { LIMITS } from "../../src/base/limits";
import { tidy } from "../../src/data/names";
import { checkSheetSize } from "./sheet-size";
import { typeFields } from "./type-fields";

// SheetJS reads both forms, but turns an empty number into 0 and "4<sup>1</sup>" into 41.

interface MarkupSheet {
  readonly name: string;
  readonly rows: InputCell[][];
}

type Attributes = Readonly<Record<string, string | undefined>>;

export const isMarkup = (text: string): boolean =>
  /^\s*<(\?xml|!doctype|!--|(\w+:)?workbook|html|head|meta|body|style|div|table)/i.test(text.slice(0, 2000));

/** The sheets of Excel 2003's XML, or the tables of a web page. Publishers such as the OECD name both .xls. */
export function readMarkup(name: string, text: string): MarkupSheet[] {
  const isWorkbook = /<(\w+:)?Worksheet[\s>]/.test(text) && !/<html[\s>]/i.test(text.slice(0, 2000));
  const sheets = isWorkbook ? readWorksheets(text) : readTables(name, text);
  if (sheets.length > 0) return sheets;
  throw new InputError("It is a web page or XML without a table of cells. Export the data as CSV or an Excel file.");
}

/** A merged cell's value stands in its first row and column, as in Excel. */
class Placer<Value> {
  readonly rows: Value[][] = [];
  private row: number = -1;
  private column: number = 0;
  /** For each column, the last row that a merged cell covers. */
  private readonly coveredTo: number[] = [];

  startRow(index: number = this.row + 1): void {
    if (index >= LIMITS.sheetRows) throw new InputError("It has more rows than a sheet can hold. Export fewer.");
    [this.row, this.column] = [index, 0];
    while (this.rows.length <= index) this.rows.push([]);
  }

  /** Gives the function that fills the cell. */
  startCell(rows: number, columns: number, index?: number): (value: Value) => void {
    if (this.row < 0) this.startRow();
    while (index === undefined && this.coveredTo[this.column] >= this.row) this.column++;
    const [cells, first] = [this.rows[this.row], index ?? this.column];
    this.column = first + columns;
    if (this.column > LIMITS.sheetColumns)
      throw new InputError("It has more columns than a sheet can hold. Export fewer.");
    checkSheetSize(this.rows.length, first + 1);
    for (let column = first; rows > 1 && column < this.column; column++) this.coveredTo[column] = this.row + rows - 1;
    return (value) => (cells[first] = value);
  }
}

const countIn = (text: string | undefined): number | undefined =>
  /^[1-9]\d*$/.test(text ?? "") ? Number(text) : undefined;
const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function readWorksheets(text: string): MarkupSheet[] {
  if (!/<\/(\w+:)?Workbook>/.test(text.slice(-2000))) throw new InputError("Its XML is cut short. Download it again.");
  const sheets: MarkupSheet[] = [];
  let placer = new Placer<InputCell>();
  let fill: ((value: InputCell) => void) | undefined;
  let data: { type?: string; text: string } | undefined;
  const onopentag = (tag: string, attributes: Attributes): void => {
    const own: Attributes = Object.fromEntries(
      Object.entries(attributes).map(([key, value]) => [localName(key), value]),
    );
    const index = countIn(own.Index);
    const name = localName(tag);
    if (name === "Worksheet")
      sheets.push({ name: own.Name ?? `Sheet${sheets.length + 1}`, rows: (placer = new Placer()).rows });
    else if (name === "Row") placer.startRow(index && index - 1);
    else if (name === "Cell")
      fill = placer.startCell(
        1 + (countIn(own.MergeDown) ?? 0),
        1 + (countIn(own.MergeAcross) ?? 0),
        index && index - 1,
      );
    else if (name === "Data" && own.Type) data = { type: own.Type, text: "" };
  };
  const onclosetag = (tag: string): void => {
    if (localName(tag) !== "Data" || !data) return;
    fill?.(typedValue(data.text.trim(), data.type));
    // A comment's text is data too, but not the cell's.
    [data, fill] = [undefined, undefined];
  };
  new Parser({ onopentag, onclosetag, ontext: (part) => data && (data.text += part) }, { xmlMode: true }).end(text);
  return sheets;
}

function typedValue(text: string, type?: string): InputCell {
  if (text === "") return null;
  if (type === "Number" && Number.isFinite(Number(text))) return Number(text);
  if (type === "Boolean") return text === "1";
  if (type === "Error") return { error: text };
  return type === "DateTime" ? text.replace(/T00:00:00(\.0+)?$/, "") : text;
}

const UNSEEN = ["sup", "script", "style"];

function readTables(name: string, text: string): MarkupSheet[] {
  const tables: Placer<string>[] = [];
  /** Pages nest tables for their layout. */
  const open: { placer: Placer<string>; cell?: { text: string; exact?: string; fill: (value: string) => void } }[] = [];
  let unseen = 0;
  const write = (part: string): void => {
    const cell = open.at(-1)?.cell;
    if (cell && unseen === 0) cell.text += part;
  };
  const endCell = (): void => {
    const table = open.at(-1);
    table?.cell?.fill(table.cell.exact || tidy(table.cell.text));
    if (table) table.cell = undefined;
  };
  const onopentag = (tag: string, own: Attributes): void => {
    const table = open.at(-1);
    if (tag === "table") open.push({ placer: tables[tables.push(new Placer()) - 1] });
    else if (UNSEEN.includes(tag)) unseen++;
    else if (tag === "br" || tag === "p" || tag === "div") write(" ");
    else if (table && ["tr", "td", "th"].includes(tag)) {
      endCell();
      if (tag === "tr") return table.placer.startRow();
      // Excel's own pages keep a rounded number's digits in x:num.
      const fill = table.placer.startCell(countIn(own.rowspan) ?? 1, countIn(own.colspan) ?? 1);
      table.cell = { text: "", exact: own["x:num"], fill };
    }
  };
  const onclosetag = (tag: string): void => {
    if (UNSEEN.includes(tag)) unseen--;
    if (["td", "th", "table"].includes(tag)) endCell();
    if (tag === "table") open.pop();
  };
  // The parser is never ended, since it would then close whatever is open.
  new Parser({ onopentag, onclosetag, ontext: write }).write(text);
  if (open.length > 0) throw new InputError("Its table is cut short. Download it again.");
  return tables.map(({ rows }, at) => ({
    name: tables.length > 1 ? `Table ${at + 1}` : name,
    rows: typeFields({ rows: rows.map((row) => Array.from(row, (field = "") => field)), separator: "" }),
  }));
}
