import { BooleanNumber, HorizontalAlign } from "@univerjs/presets";
import { EXAMPLES } from "../workbook/examples";
import type { CellStyle, Position } from "../workbook/workbook";
import type { Contents } from "./storage/saved-workbook";
import { SheetBuilder, type SheetData, sheetOfData, styleOf, workbookOf } from "./univer/sheet-data";

export const EXAMPLES_TITLE = "Examples";

interface Showcase extends Position {
  readonly heading: string;
  readonly remark: string;
  /** The formulas stand side by side, from the first column. */
  readonly formulas: readonly string[];
  /** Written above the formulas, for results that have no header row of their own. */
  readonly header?: readonly string[];
  /** For each column: its number format, or nothing for text. */
  readonly formats: readonly (string | undefined)[];
  readonly rows: number;
}

const [TEXT, WHOLE, DECIMAL] = [undefined, "0", "0.000"];

const SHOWCASES: readonly Showcase[] = [
  {
    row: 3,
    column: 0,
    heading: "LP.IRF: impulse responses by local projections",
    remark: "The US Treasury bill rate after a rise in unemployment, by quarter, with 95% bands.",
    formulas: [
      '=LP.IRF(Macro!A1:M204, "unemp, infl, tbilrate", "time", "period", "shocks", "unemp", "responses", "tbilrate", "inference", "modern")',
    ],
    formats: [TEXT, TEXT, WHOLE, DECIMAL, DECIMAL, DECIMAL, DECIMAL, WHOLE, "0.0", TEXT],
    rows: 14,
  },
  {
    row: 20,
    column: 0,
    heading: "PSTR.ESTIMATE: a panel smooth transition regression",
    remark: "Simulated firms, whose investment changes regime with q. In truth, gamma = 4 and c1 = 1.5.",
    formulas: [
      '=PSTR.ESTIMATE(Firms!A1:G3001, "firm", "year", "invest", "q, cashflow, debt", "q", "controls", "size", "inference", "modern")',
    ],
    formats: [TEXT, TEXT, "0.0000", "0.0000", "0.00", DECIMAL, "0.0000", "0.0000", "0.0", TEXT],
    rows: 13,
  },
  {
    row: 20,
    column: 10,
    heading: "PANEL.QUANTILE",
    remark: "Each firm's median investment, row for row.",
    header: ["Firm", "Year", "Invest", "Median"],
    formulas: [
      "=Grunfeld!A2:A221",
      "=Grunfeld!B2:B221",
      "=Grunfeld!C2:C221",
      "=PANEL.QUANTILE(Grunfeld!C2:C221, Grunfeld!A2:A221, 0.5)",
    ],
    formats: [TEXT, WHOLE, "0.0", "0.00"],
    rows: 221,
  },
];

const COLUMN_WIDTHS = [78, 78, 68, 68, 68, 68, 68, 68, 50, 46, 120, 52, 66, 70];
const CREDITS_ROW = 37;
const TIPS_AT = { row: 9, column: 10 };
const TIPS = [
  "Select a result to chart it in the pane.",
  'In A6, put "infl" for the last "tbilrate".',
  "Change a number on the Macro sheet.",
  "Type =PSTR. or =LP. on a new sheet.",
  "Let the pane write the formulas for you.",
  "Open a CSV or .xlsx file of your own.",
];

export function blankWorkbook(): Contents {
  return { workbook: workbookOf([new SheetBuilder().build("Sheet1")]), settings: {} };
}

/** The example data, after a sheet that shows one formula of each family. */
export async function exampleWorkbook(): Promise<Contents> {
  const data = await Promise.all(EXAMPLES.map(async (example) => sheetOfData(example.sheet, await example.load())));
  return { workbook: workbookOf([startSheet(), ...data]), settings: {} };
}

function startSheet(): SheetData {
  const sheet = new SheetBuilder();
  const write = (row: number, column: number, text: string, style: CellStyle): void => {
    sheet.putValues({ row, column }, [[text]]);
    sheet.addStyle({ row, column, rows: 1, columns: 1 }, styleOf(style));
  };
  write(0, 0, "Panel econometrics, as formulas", "title");
  write(
    1,
    0,
    "Each result below spills from one formula, and is calculated in this browser: your data never leaves it.",
    "label",
  );

  for (const { row, column, heading, remark, header, formulas, formats, rows } of SHOWCASES) {
    write(row, column, heading, "heading");
    write(row + 1, column, remark, "remark");
    const top = row + 2;
    sheet.addStyle({ row: top, column, rows: 1, columns: formats.length }, styleOf("header"));
    if (header) sheet.putValues({ row: top, column }, [header]);
    formulas.forEach((f, c) => sheet.put(header ? top + 1 : top, column + c, { f }));
    formats.forEach((pattern, c) => {
      const extent = { row: top, column: column + c, rows, columns: 1 };
      if (pattern) sheet.addStyle(extent, { n: { pattern }, ht: HorizontalAlign.RIGHT });
      else sheet.addStyle(extent, { pd: { l: 6 } });
    });
  }

  write(TIPS_AT.row, TIPS_AT.column, "Things to try", "heading");
  TIPS.forEach((tip, index) => write(TIPS_AT.row + 1 + index, TIPS_AT.column, tip, "label"));

  write(CREDITS_ROW, 0, "The data on the other sheets", "heading");
  EXAMPLES.forEach(({ sheet: name, title, credit }, index) => {
    write(CREDITS_ROW + 1 + 2 * index, 0, name, "label");
    write(CREDITS_ROW + 1 + 2 * index, 1, title, "label");
    write(CREDITS_ROW + 2 + 2 * index, 1, credit, "remark");
  });
  COLUMN_WIDTHS.forEach((width, column) => sheet.setWidth(column, width));
  return {
    ...sheet.build("Start"),
    showGridlines: BooleanNumber.FALSE,
    defaultRowHeight: 21,
    rowData: { 0: { h: 34 } },
  };
}
