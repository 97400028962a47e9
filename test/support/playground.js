const path = require("node:path");
const { startServer } = require("../../node/playground-server");
const { parseArea } = require("../../workbook/addresses");
const { openContext } = require("./browser");
const { example, EXAMPLE_FILES } = require("./tables");

/** PLAYGROUND_BUILD names another folder, both here and for `npm run build:playground`. */
const BUILD = path.resolve(process.env.PLAYGROUND_BUILD ?? path.join(__dirname, "../../dist/playground"));

/** What the browser keeps of a workbook with one empty sheet. */
const BLANK = {
  database: "panelsheet",
  version: 1,
  stores: {
    workbooks: [
      [
        "Examples",
        { version: 1, frame: '{"id":"workbook","sheetOrder":["1"],"sheets":{"1":{"id":"1","name":"Sheet1"}}}' },
      ],
    ],
    blocks: [[["Examples", "1", 0], "{}"]],
  },
};

/** Runs in the page before any script. On the first visit, it gives the browser what an earlier one would have left. */
function restoreStorage({ database, version, stores, localStorage: items }) {
  const opening = indexedDB.open(database, version);
  opening.onupgradeneeded = () => {
    Object.assign(localStorage, items);
    for (const [name, records] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(name);
      for (const [key, value] of records) store.put(value, key);
    }
  };
}

/** A playground page, driven as a person would. References are such as "Macro!B2" or "'My data'!A1:C9". */
class PlaygroundPage {
  constructor(page) {
    this.page = page;
    /** The task pane, as a Playwright locator. */
    this.pane = page.locator("#pane");
    /** Uncaught errors, and whatever the content security policy refused. */
    this.errors = [];
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && this.errors.push(message.text()));
  }

  /** Waits until the page has started and every cell shows its final value. */
  async settled() {
    await this.page.waitForFunction(() => window.playground?.calculation.isSettled);
  }

  /** Waits until the page has drawn what it was about to, and has no task waiting. */
  async idle() {
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve))));
  }

  /** Waits until the browser has kept every change. */
  async saved() {
    await this.page.waitForFunction(
      () => window.playground.spreadsheet.cycle.isCurrent && window.playground.autosave.isSaved,
    );
  }

  /** Does something that loads the page again, such as opening another workbook, and waits for the new page. */
  async leaveBy(action) {
    await Promise.all([this.page.waitForEvent("load"), action()]);
    await this.settled();
  }

  async reload() {
    await this.saved();
    await this.leaveBy(() => this.page.reload());
  }

  /** Calls a method of the pane's `Workbook`, as in `call("formulas", "Start")`. */
  call(method, ...args) {
    return this.page.evaluate(([name, values]) => window.playground.workbook[name](...values), [method, args]);
  }

  /** A reference without a sheet is on the sheet in view. */
  async area(reference) {
    return parseArea(reference, (await this.call("selection")).sheet);
  }

  /** The same through JSON, which carries thousands of cells many times as fast as Playwright's own encoding. */
  async callWithCells(method, argument) {
    const reply = await this.page.evaluate(
      async ([name, text]) => JSON.stringify(await window.playground.workbook[name](JSON.parse(text))),
      [method, JSON.stringify(argument)],
    );
    return JSON.parse(reply);
  }

  /** Adds and shows a sheet with `rows` from A1, and returns its name. */
  addSheet(name, rows = []) {
    return this.callWithCells("addSheet", { name, values: [{ row: 0, column: 0, cells: rows }] });
  }

  /** Removes the other sheets, which every calculation, save and reload would go through. */
  async keepOnly(...names) {
    await this.page.evaluate(async (kept) => {
      const { workbook } = window.playground;
      for (const name of await workbook.sheetNames()) if (!kept.includes(name)) await workbook.removeSheet(name);
    }, names);
  }

  async select(reference) {
    await this.call("select", await this.area(reference));
  }

  /** Brings a cell into view, and returns the page coordinates of its middle. */
  async pointAt(reference) {
    return this.page.evaluate(
      async ({ sheet: name, row, column }) => {
        const { spreadsheet } = window.playground;
        const sheet = spreadsheet.book.setActiveSheet(spreadsheet.sheet(name));
        const drawn = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        await drawn();
        sheet.scrollToCell(Math.max(0, row - 8), Math.max(0, column - 4));
        await drawn();
        const { sheetViewStartRow, sheetViewStartColumn } = sheet.getScrollState();
        const boxOf = (r, c) => sheet.getRange(r, c).getCell();
        const [cell, origin] = [boxOf(row, column), boxOf(0, 0)];
        const firstInView = boxOf(sheetViewStartRow, sheetViewStartColumn);
        const canvas = document.querySelector("canvas[id^=univer-sheet-main-canvas]").getBoundingClientRect();
        return {
          x: canvas.x + (cell.startX + cell.endX) / 2 - (firstInView.startX - origin.startX),
          y: canvas.y + (cell.startY + cell.endY) / 2 - (firstInView.startY - origin.startY),
        };
      },
      await this.area(reference),
    );
  }

  async click(reference) {
    const { x, y } = await this.pointAt(reference);
    await this.page.mouse.click(x, y);
  }

  /** Clicks a cell and starts typing in it, without pressing Enter. */
  async startTyping(reference, text) {
    await this.click(reference);
    const [head, ...tail] = String(text);
    await this.page.keyboard.type(head);
    await this.page.waitForFunction(() => window.playground.spreadsheet.book.isCellEditing());
    await this.page.keyboard.type(tail.join(""));
  }

  /** The list of suggested functions lags behind the keys. It takes Enter for itself until it has closed and tidied up. */
  async suggestionsClosed() {
    await this.idle();
    await this.page.locator("ul[data-u-comp=sheets-formula-editor]").first().waitFor({ state: "detached" });
    await this.idle();
  }

  /** Clicks a cell, types, and presses Enter. */
  async type(reference, text) {
    await this.startTyping(reference, text);
    if (String(text).startsWith("=")) await this.suggestionsClosed();
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction(() => !window.playground.spreadsheet.book.isCellEditing());
  }

  /** Puts a value or a formula in a cell: quicker than `type`, where the typing isn't the point. */
  async enter(reference, input) {
    await this.page.evaluate(
      ([{ sheet, row, column }, value]) => {
        window.playground.spreadsheet.sheet(sheet).getRange(row, column).setValue(value);
      },
      [await this.area(reference), input],
    );
  }

  async defineName(name, reference) {
    await this.page.evaluate(
      (args) => void window.playground.spreadsheet.book.insertDefinedName(...args),
      [name, reference],
    );
  }

  /** The cells' final values. A blank is `null`, and an error `{ error: "#N/A" }`. */
  async read(reference) {
    await this.settled();
    return this.callWithCells("read", await this.area(reference));
  }

  /** The Panelsheet formula in a cell as it is now, with its `status`, `message` and `spill`. */
  async formulaAt(reference) {
    const { sheet, row, column } = await this.area(reference);
    return (await this.call("formulas", sheet)).find((cell) => cell.row === row && cell.column === column);
  }

  /** The final table of the Panelsheet formula in a cell. Rejects with the formula's message if it failed. */
  async spill(reference) {
    await this.settled();
    const cell = await this.formulaAt(reference);
    if (cell?.status !== "done") throw new Error(`${reference}: ${cell?.message ?? "no Panelsheet formula"}`);
    return this.callWithCells("read", cell.spill);
  }

  /** Chooses a file in the toolbar's Open dialog: a path, or `{ name, mimeType, buffer }`. */
  async chooseFile(file) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.page.locator("#open").click()]);
    await chooser.setFiles(file);
  }

  /** Presses "Save as .xlsx", and returns the path of the download. */
  async saveXlsx() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.locator("#save").click()]);
    return download.path();
  }
}

/**
 * Serves the built playground, and opens it. The result is a `PlaygroundPage` that also has `url`, `context`,
 * `requests` (every address asked for) and `close()`.
 *
 * A new visitor's workbook takes three times as long to open as one that has only an empty Sheet1 and the example
 * `sheets` that a test names. `stored` is a browser's state, as in test/fixtures. Other options go to `openContext`.
 */
async function openPlayground({ sheets, stored = sheets && BLANK, ...options } = {}) {
  const server = await startServer({ port: 0, folder: BUILD });
  let visitor;
  const close = () => Promise.all([visitor?.close(), server.close()]);
  try {
    visitor = await openContext({ viewport: { width: 1440, height: 900 }, ...options });
    const { context } = visitor;
    if (stored) await context.addInitScript(restoreStorage, stored);
    const requests = [];
    context.on("request", (request) => requests.push(request.url()));
    const playground = new PlaygroundPage(await context.newPage());
    await playground.page.goto(server.url);
    await playground.settled().catch(async (error) => {
      const notice = await playground.page.locator("#notice-text").textContent();
      throw new Error([error.message, notice, ...playground.errors].join("\n"));
    });
    for (const name of sheets ?? []) await playground.addSheet(name, example(EXAMPLE_FILES[name]));
    return Object.assign(playground, { url: server.url, context, requests, close });
  } catch (error) {
    await close();
    throw error;
  }
}

module.exports = { openPlayground, PlaygroundPage };
