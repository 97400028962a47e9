/*
 * A report's Data cell shows where its data is now, and its formulas read the data through a name that only its sheet
 * knows. While the cell holds that address, the name is a reference, which the spreadsheet tracks. Once the user has
 * put something else there, the name is the cell itself, whose text the functions look up. Nothing here is volatile,
 * since that would run every model again at every edit.
 */
import { isBlank } from "../../src/base/cells";
import { cellReference, columnsReference, spillReference } from "../../workbook/addresses";
import type { Position } from "../../workbook/workbook";
import { cellNameOf, inputName } from "../sources/input-names";
import { type Data, sourceReference } from "../sources/data-source";

/** A condition as a formula, and what the sheet says while it holds. */
export type Warning = readonly [condition: string, text: string];

export const WORKING_CELLS = 4;

const REFRESH = "after Refresh (Workbook tab)";
const SHORT_COLUMN = "A formula that adds a column to the data stops short of the last rows. Lengthen its ranges.";
/** Each added column is a level of the warning's formula, which Excel limits. */
const MOST_ADDED_COLUMNS = 10;

/** The column that tells best where the rows end. */
function fullestColumn({ range }: Data): number {
  const counts = range[0].map((_, column) => range.reduce((count, row) => count + Number(!isBlank(row[column])), 0));
  return counts.indexOf(Math.max(...counts));
}

export class DataInput {
  /** What the report's formulas give as their argument. */
  readonly argument: string;
  readonly names: Record<string, string> = {};
  /** The Data cell's formula, and those of the working cells behind it. */
  readonly formulas: readonly (Position & { readonly formula: string })[];
  private readonly cell: string;
  private readonly isUntouched: string;
  private readonly choice: string;
  private readonly shortfalls: Warning[] = [];
  private readsColumns: boolean = false;

  /** `working` is the first of the working cells, which lie in a row. */
  constructor(
    key: string,
    private readonly label: string,
    private readonly data: Data,
    cell: Position,
    working: Position,
  ) {
    const places = Array.from({ length: WORKING_CELLS }, (_, at) => ({ ...working, column: working.column + at }));
    const [count, knownEnd, end, address] = places.map((place) => cellReference(place, true));
    const { area, named, follows, byName } = data.source;
    const known = sourceReference(data.source);
    const columns = columnsReference(area);
    const guide = columnsReference({ ...area, column: area.column + fullestColumn(data), columns: 1 });
    const grows = !named && (follows === "block" || follows === "rows");

    // Only a formula's own text tells a sheet's present name in every Excel.
    const text = `FORMULATEXT(${count})`;
    const head = `REPLACE(LEFT(${text},LEN(${text})-1${grows ? `-LEN(${knownEnd}&"")` : ""}),1,FIND("(",${text}),"")`;
    const firstBlank = `MATCH(1,ISBLANK(${guide})*(ROW(${guide})>${knownEnd}),0)`;
    const workings = [
      `ROWS(${known})`,
      `ROW(INDEX(${known},1,1))+${count}-1`,
      grows ? `IFERROR(${firstBlank}-1,ROWS(${guide}))` : knownEnd,
      grows ? `${head}&${end}` : head,
    ];
    this.formulas = [
      { ...cell, formula: `=${address}` },
      ...workings.map((formula, at) => ({ ...places[at], formula: `=${formula}` })),
    ];

    this.cell = cellReference(cell, true);
    this.isUntouched = `IFERROR(${this.cell}=${address},FALSE)`;
    const tracked = grows ? `INDEX(${known},1,1):INDEX(${columns},${end},COLUMNS(${columns}))` : known;
    this.choice = `CHOOSE(IF(${this.isUntouched},1,2),${tracked},${this.cell})`;
    const name = this.define(key, this.choice, this.cell);
    this.argument = byName ? this.cell : name;
    for (const spill of (data.addedColumns ?? []).slice(0, MOST_ADDED_COLUMNS).map(spillReference)) {
      this.shortfalls.push([`IFERROR(${end}>ROW(INDEX(${spill},1,1))+ROWS(${spill})-1,FALSE)`, SHORT_COLUMN]);
    }
    if (named?.kind === "table" || follows === "spill") return;
    this.shortfalls.push([
      `COUNT(INDEX(${columns},${end}+1,1):INDEX(${columns},ROWS(${columns}),COLUMNS(${columns})))>0`,
      `Numbers below the data are left out. If they belong to it, close the gap or type a longer range in the ${label} cell.`,
    ]);
  }

  /** The name of the data's column whose header the cell `header` holds. */
  column(key: string, header: string): string {
    this.readsColumns = true;
    const headers = `INDEX(${this.choice},${this.data.headerRow + 1},0)`;
    return this.define(key, `INDEX(${this.choice},0,MATCH(TRUE,TRIM(${headers})=TRIM(${header}),0))`, header);
  }

  /** What the sheet may have to say of this input, the gravest first. */
  warnings(): Warning[] {
    const cell = `the ${this.label} cell`;
    const typed = this.readsColumns
      ? `This table can't read an address typed in ${cell}. Undo that, or choose the data in the pane and insert again.`
      : `A range typed in ${cell} doesn't grow, and changed numbers show only ${REFRESH}.`;
    return [
      [`ISERROR(${this.cell})`, `The data's range is gone. Type another in ${cell}, such as Sheet1!A1:F900.`],
      [`NOT(${this.isUntouched})`, typed],
      ...this.shortfalls,
      ...(this.data.source.byName
        ? [["TRUE", `The data is given by name, so changed numbers may show only ${REFRESH}.`] as const]
        : []),
    ];
  }

  private define(key: string, formula: string, cell: string): string {
    const name = inputName(key);
    Object.assign(this.names, { [name]: `=${formula}`, [cellNameOf(name)]: `=${cell}` });
    return name;
  }
}
