const { copyFileSync, readFileSync } = require("node:fs");
const { axeViolations } = require("../support/axe");
const { openPlayground } = require("../support/playground");

/** A folder for pictures of the journeys, and for their exports. */
const { SCREENSHOTS } = process.env;

/** The task pane in the playground, worked by the names that a person sees. */
class PaneDriver {
  constructor(playground) {
    this.playground = playground;
    this.page = playground.page;
    this.root = this.page.locator("#pane");
  }

  role(role, name) {
    return this.root.getByRole(role, { name, exact: true });
  }

  /** Waits until nothing in the pane is loading or calculating. */
  async calm() {
    await this.page.waitForFunction(() => {
      const pane = document.querySelector("#pane");
      return pane.querySelector("[role=tabpanel]") && !pane.querySelector("[aria-busy=true], .fui-Spinner");
    });
  }

  async tab(name) {
    await this.role("tab", name).click();
    await this.calm();
  }

  press(name) {
    return this.root.getByRole("button", { name, exact: typeof name === "string" }).click();
  }

  fill(label, text) {
    return this.role("textbox", label).fill(String(text));
  }

  pick(label, value) {
    return this.role("combobox", label).selectOption(value);
  }

  answer(text) {
    return this.role("radio", text).check();
  }

  /** Ticks or unticks columns in a field's menu. */
  async toggleColumns(label, ...names) {
    await this.press(`Columns for ${label}`);
    for (const name of names) await this.page.getByRole("menuitemcheckbox", { name, exact: true }).click();
    await this.page.keyboard.press("Escape");
  }

  /** Selects a cell of a sheet's data, and takes it on the Data tab. */
  async useData(sheet) {
    await this.playground.select(`'${sheet}'!A2`);
    await this.tab("Data");
    await this.press("Use selection");
    await this.sees(`${sheet}!A1:`);
    await this.role("tablist", "Data tasks").waitFor();
    await this.calm();
  }

  sees(text) {
    return this.root.getByText(text).first().waitFor();
  }

  /** Waits for a chart to be drawn. */
  async chart(within = this.root.getByRole("tabpanel").first()) {
    const chart = within.locator(".js-plotly-plot:has(.main-svg)").first();
    await chart.waitFor();
    return chart;
  }

  /** Presses Insert, and returns the new sheet's name. */
  async insert() {
    await this.calm();
    await this.press("Insert");
    const outcome = await this.root.locator("[data-outcome] .fui-MessageBarBody").textContent();
    const [, sheet] = /^Inserted the sheet "(.*)"\.$/.exec(outcome) ?? [];
    if (sheet === undefined) throw new Error(outcome);
    await this.playground.settled();
    return sheet;
  }

  /** An inserted sheet's tables, by the headings over them. */
  async tablesOn(sheet) {
    await this.playground.settled();
    const tables = {};
    for (const { row, column, spill, status, message } of await this.playground.call("formulas", sheet)) {
      if (status !== "done") throw new Error(message);
      const [[heading]] = await this.playground.call("read", { sheet, row: row - 1, column, rows: 1, columns: 1 });
      const cells = await this.playground.callWithCells("read", spill);
      tables[heading] = cells.map((line) => line.map((cell) => (cell?.error ? null : (cell ?? ""))));
    }
    return tables;
  }

  /** The address of a setting's value on an inserted sheet. */
  async settingOn(sheet, name) {
    const names = await this.playground.read(`'${sheet}'!B1:B60`);
    return `'${sheet}'!C${names.findIndex(([cell]) => cell === name) + 1}`;
  }

  /** Presses a button, and returns the bytes of the file that it gives. */
  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]).catch(async (error) => {
      throw new Error(`${error.message} ${await this.root.getByRole("alert").allTextContents()}`);
    });
    if (SCREENSHOTS) copyFileSync(await file.path(), `${SCREENSHOTS}/${file.suggestedFilename()}`);
    return readFileSync(await file.path());
  }

  /** Takes a picture if they are wanted, after selecting any cell that is named. */
  async photograph(name, reference) {
    if (!SCREENSHOTS) return;
    if (reference) await this.playground.select(reference);
    await this.playground.saved();
    await this.calm();
    await this.playground.idle();
    await this.page.screenshot({ path: `${SCREENSHOTS}/${name}.png`, animations: "disabled" });
  }

  /** What axe finds in the pane and its menus, by all of its rules or some, and whatever reaches past the pane's edge. */
  async faults(rules) {
    await this.calm();
    const violations = await axeViolations(this.page, "#pane, .fui-MenuPopover", rules);
    const overflows = await this.root.evaluate((pane) =>
      [pane, pane.querySelector("[role=tabpanel]").parentElement]
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map(({ scrollWidth }) => `the content is ${scrollWidth} px wide`),
    );
    return [...violations, ...overflows];
  }
}

/** At this width the playground gives the pane its least, 320 px. */
const NARROW = { width: 1000, height: 900 };

async function openPane(options = {}) {
  const playground = await openPlayground({ viewport: NARROW, ...options });
  return new PaneDriver(playground);
}

module.exports = { openPane, PaneDriver };
