import { messageOf } from "../../src/base/errors";
import { cellText, type Table } from "../../src/base/cells";
import { countOf } from "../../src/base/wording";
import { areaReference } from "../../workbook/addresses";
import { literal } from "../../workbook/formula-text";
import { type Check, expectCells } from "./scratch";

const GROUPS: Table = [
  ["a", 1, 1],
  ["a", 2, 3],
  ["b", 1, 10],
  ["b", 2, 30],
];
const LARGE_ROWS = 32_000;
/** Sizes of data, tried in turn until Excel passes one to a function. A row has five cells. */
const ROWS_TO_TRY = [LARGE_ROWS, 8000, 2000, 1990, 500];

/** Columns A to E, ten periods for each unit. `exact` is 2x plus a unit effect; `y` has noise and a switch at x = 0. */
function panelOf(rows: number): Table {
  const row = (index: number): Table[number] => {
    const [unit, x] = [Math.floor(index / 10), Math.sin(index * index)];
    return [unit, index % 10, x, unit + 2 * x, unit + x * (x > 0 ? 2 : 1) + 0.1 * Math.cos(index ** 3)];
  };
  return [["unit", "time", "x", "exact", "y"], ...Array.from({ length: rows }, (_, index) => row(index))];
}

const passedAs = (falseZeros: number): string => (falseZeros > 0 ? "as 0, which Panelsheet mended" : "as a blank");

export const FORMULA_CHECKS: Record<string, Check> = {
  async Names(scratch) {
    await scratch.fill(panelOf(100));
    await scratch.calculate("G1", "=PANEL.MEAN(C2:C101, A2:A101)");
    await scratch.calculate("I1", "=LP.HPFILTER(C2:C101)");
    await scratch.calculate("L1", '=PSTR.LINTEST(A1:E101, "unit", "time", "y", "x", "x")');
    return "Excel knows the prefixes PANEL, LP and PSTR.";
  },

  async Spilling(scratch) {
    await scratch.fill(GROUPS);
    const { cells } = await scratch.calculate("E1", "=PANEL.LAG(C1:C4, A1:A4, B1:B4)");
    expectCells("The lag", cells, [[{ error: "#N/A" }], [1], [{ error: "#N/A" }], [10]]);
    return "a column spills, with #N/A for its missing numbers.";
  },

  async Text(scratch) {
    const texts = [["=1+1", "-x", "007", "2001-03", "'a"]];
    await scratch.fill(texts);
    expectCells("The row", await scratch.workbook.read(scratch.at("A1:E1")), texts);
    return "text that looks like a formula, a number or a date stays text.";
  },

  async "Blanks in data"(scratch) {
    await scratch.fill([0, null, 6].map((value) => ["a", value]));
    const { cells, call } = await scratch.calculate("D1", "=PANEL.MEAN(B1:B3, A1:A3)");
    expectCells("The mean of 0, a blank and 6", [cells[0]], [[3]]);
    return `Excel passed a blank ${passedAs(call.falseZeros)}.`;
  },

  async "Blanks in options"(scratch) {
    const block: Table = [
      ["lags", 1],
      ["horizon", null],
    ];
    await scratch.fill(panelOf(100).map((row, index) => [row[4], ...(block[index] ?? [])]));
    const { cells, call } = await scratch.calculate("E1", '=LP.IRF(A1:A101, "y", B1:C2)');
    expectCells("The last horizon", [[cells[cells.length - 1][2]]], [[12]]);
    return `Excel passed a blank ${passedAs(call.falseZeros)}, and gave ${call.addresses[2] ? "an" : "no"} address for the block.`;
  },

  async "Large range"(scratch) {
    await scratch.fill(panelOf(LARGE_ROWS));
    const range = (rows: number): string => areaReference(scratch.at(`A1:E${rows + 1}`));
    const size = (rows: number): string => countOf(5 * (rows + 1), "cell");
    const regress = async (cell: string, data: string): Promise<void> => {
      const { cells } = await scratch.calculate(cell, `=PANEL.REGRESS(${data}, "unit", "time", "exact", "x")`);
      expectCells("The slope", [[cells[1][1]]], [[2]]);
    };
    await regress("G1", literal(range(LARGE_ROWS)));
    let refused = "";
    for (const [tried, rows] of ROWS_TO_TRY.entries()) {
      try {
        await regress(`G${5 * (tried + 1)}`, range(rows));
        break;
      } catch (error) {
        if (!messageOf(error).includes("#CALC!")) throw error;
        refused = size(rows);
      }
    }
    return `${size(LARGE_ROWS)} work by name${refused ? `. Excel refuses a range of ${refused}` : ", and as a range"}.`;
  },

  async Streaming(scratch) {
    await scratch.fill(panelOf(1500));
    // A new seed, or the result would come from the workbook's saved ones.
    const options = `"reps", 9999, "seed", ${Date.now() % 1e9}`;
    const formula = `=PSTR.BOOTSTRAP(A1:E1501, "unit", "time", "y", "x", "x", ${options})`;
    const { cells, call, sawProgress } = await scratch.calculate("G1", formula);
    expectCells("The number of replications", [[cells[1][cells[0].map(cellText).indexOf("Reps")]]], [[9999]]);
    const course = sawProgress ? "showed its progress, then its table" : "finished too soon to show progress";
    return `a bootstrap ${course}. Excel ${call.cell ? "told" : "didn't tell"} it its cell.`;
  },

  async "Native chart"(scratch) {
    await scratch.fill(GROUPS);
    await scratch.calculate("E1", "=PANEL.MEAN(C1:C4, A1:A4)");
    const look = { color: "#0072b2", line: "solid", weight: 2, markers: true, inLegend: true } as const;
    const series = [{ name: "mean", x: scratch.at("C1:C4"), y: scratch.at("E1:E4"), ...look }];
    const axes = { x: { title: "x" }, y: { title: "y" } };
    const content = { native: { title: "Check", ...axes, series, legend: "bottom", fontSize: 10 } } as const;
    const place = { at: { row: 6, column: 0 }, width: 400, height: 260 };
    await scratch.workbook.putChart(scratch.sheet, { name: "check", description: "A line", ...place, content });

    const { cells, pictures } = await scratch.workbook.copyOf(scratch.sheet);
    const means = cells.filter(({ column }) => column === 4).map(({ value }) => value);
    expectCells("The copy's means", [means], [[2, 2, 20, 20]]);
    expectCells("The copy's picture", [pictures.map(({ name }) => name)], [["check"]]);
    return "a chart was drawn, and copied as a picture with its values.";
  },
};
