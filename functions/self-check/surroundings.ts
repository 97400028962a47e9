/* What depends on the workbook's settings and on the web view, rather than on a calculation. */
import { MOST_SAVED_CHARACTERS } from "../../src/jobs/saved-results";
import { inExcel, rangeAt } from "../excel/batch";
import { loadRows } from "../excel/blocks";
import { dateSystem } from "../excel/dates";
import { settingsThrough } from "../excel/settings";
import { type Check, expectCells } from "./scratch";

const SETTING = "panelsheet.check";

export const SURROUNDING_CHECKS: Record<string, Check> = {
  async "Error names"(scratch) {
    await scratch.fill([[1], [2]]);
    const { cells } = await scratch.calculate("C1", '=PANEL.LAG(A1:A2, {"a";"a"}, A1:A2)');
    expectCells("The first lag", [cells[0]], [[{ error: "#N/A" }]]);
    const [[spelt]] = await loadRows(scratch.at("C1"), "values");
    const type = await inExcel(async (context) => {
      const result = context.workbook.functions.error_Type(rangeAt(context, scratch.at("C1"))).load("value");
      await context.sync();
      return result.value;
    });
    expectCells("Its ERROR.TYPE", [[type]], [[7]]);
    return `Excel spells #N/A as ${spelt}.`;
  },

  async Dates(scratch) {
    const cell = { row: 0, column: 0 };
    scratch.sheet = await scratch.workbook.addSheet({
      name: "Panelsheet check",
      values: [],
      formulas: [{ ...cell, formula: "=DATE(2001,1,1)" }],
      formats: [{ ...cell, rows: 1, columns: 1, numberFormat: "mmm yyyy" }],
    });
    const system = await dateSystem();
    const expected = system === 1900 ? 36_892 : "2001-01-01";
    expectCells("1 January 2001", await scratch.workbook.read(scratch.at("A1")), [[expected]]);
    return `the workbook counts from ${system}.`;
  },

  async "Protected sheet"(scratch) {
    await scratch.fill([
      [1, "a"],
      [3, "a"],
    ]);
    await scratch.calculate("D1", "=PANEL.MEAN(A1:A2, B1:B2)");
    await inExcel(async ({ workbook }) => workbook.worksheets.getItem(scratch.sheet).protection.protect());
    expectCells("The number of formulas", [[(await scratch.workbook.formulas(scratch.sheet)).length]], [[1]]);
    const refusal = await scratch.workbook.addFormula(scratch.at("F1"), "=1").then(() => "no error", String);
    if (!refusal.includes("is protected")) throw new Error(`Writing to it gave ${refusal}`);
    return "its formulas are listed, and writing to it is explained.";
  },

  async Settings() {
    const settings = settingsThrough(inExcel);
    const text = 'Date(0) "γ", 0.12345,'.repeat(MOST_SAVED_CHARACTERS / 20).slice(0, MOST_SAVED_CHARACTERS);
    await settings.save(SETTING, text);
    const loaded = await settings.load(SETTING);
    await inExcel(async ({ workbook }) => workbook.settings.getItemOrNullObject(SETTING).delete());
    if (loaded !== text) throw new Error("A setting came back changed.");
    return "one as large as the saved bootstraps may be came back whole.";
  },

  async "Web view"({ workbook: { drafts, ignoresDownloads } }) {
    const text = String(Date.now());
    await drafts?.save(SETTING, text);
    const lasting = (await drafts?.load(SETTING)) === text ? "outlast the pane" : "end with the pane";
    const clipboard = "clipboard" in navigator ? "a" : "no";
    return `drafts ${lasting}, there is ${clipboard} clipboard, and downloads are ${ignoresDownloads ? "hidden" : "offered"}.`;
  },
};
