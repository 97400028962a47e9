/** What a result holds. `null` is a missing number, which a sheet shows as #N/A. */
export type Cell = string | number | boolean | null;

/** A rectangle of cells, as an array of rows. */
export type Table = Cell[][];

/** A cell that holds a spreadsheet error, such as `{ error: "#DIV/0!" }`. */
export interface CellError {
  readonly error: string;
}

/** What a range may hold. `null`, `undefined` and `""` are blank. */
export type InputCell = Cell | CellError | undefined;

export type InputRange = readonly (readonly InputCell[])[];

/** A formula's argument: a range, or a single cell as its bare value. */
export type Argument = InputCell | InputRange;

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null && "error" in cell;
}

export function isBlank(cell: InputCell): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** A cell as its owner would read it, for names and messages. */
export function cellText(cell: InputCell): string {
  if (isCellError(cell)) return cell.error;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return String(cell ?? "");
}

/** A table's row by its headers. */
export type TableRecord = Readonly<Record<string, Cell | undefined>>;

export function recordsOf([header, ...rows]: Table): TableRecord[] {
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [cellText(name), row[column]])));
}
