const { parseArea } = require("../../../workbook/addresses");
const { Calculation } = require("./calculation");
const { CustomFunctions } = require("./custom-functions");
const { check, found, isSameName } = require("./errors");
const { Workbook } = require("./object-model");
const { parseFormula } = require("./parse-formula");
const { typed } = require("./range");
const { Requests } = require("./requests");
const { Sheet, single, WHOLE_SHEET } = require("./sheet");

const WAITS_FOR_CELL_EDIT = 64;
const EVENT_CATEGORY = 65_536;
const EVENT_TYPES = { DataChanged: 10, Activated: 11, SelectionChanged: 14, Calculated: 16, Deleted: 15 };

/** Where builds of Excel differ. These are a recent desktop build's. */
const HABITS = {
  /** "never", "optional" (in optional and repeating parameters) or "always". */
  blanksAsZero: "optional",
  /** The undocumented form of a repeating parameter's addresses: "flat", "nested" or "none". */
  repeatedAddresses: "flat",
  streamAddresses: true,
  mostCellsInCall: Infinity,
  /** Properties and methods that fail, as `["LineStyle"]`. */
  refuses: [],
  refusesUndoGroups: false,
  /** Requests that match this pattern are never answered. */
  ignores: undefined,
  language: "en-US",
  dateSystem: 1900,
};

/** A workbook open in Excel. Tests act on it as its user; Office.js reaches it through `answer` and `onMessage`. */
class FakeExcel {
  sheets = [];
  names = [];
  tables = [];
  settings = new Map();
  /** The bytes of each file that the add-in has opened as a new workbook. */
  opened = [];
  registeredEvents = new Set();
  sheetsMade = 0;
  /** Whether the workbook's structure is protected. */
  isProtected = false;
  /** The requests answered so far. */
  answered = [];
  messagesSent = 0;
  /** The add-in's steps in the Undo list: for each, its undo group, or "one batch". */
  undoSteps = [];
  /** Whose edit is being made: "Local" or "Remote". */
  editor = "Local";
  onMessage = () => {};

  constructor() {
    this.setHabits({});
    this.calculation = new Calculation(this);
    this.functions = new CustomFunctions(this);
    this.requests = new Requests(new Workbook(this), {
      "Microsoft.ExcelServices.CustomFunctions": this.functions,
      "Microsoft.InternalService.AddinInternalService": { NotifyActionHandlerReady() {} },
    });
    this.select(this.addSheet("Sheet1"), single({ row: 0, column: 0 }));
  }

  setHabits(habits) {
    this.habits = { ...HABITS, ...habits };
  }

  async answer(body, { flags = 0, undoGroup } = {}) {
    const refusal = (Code) => JSON.stringify({ Error: { Code, Message: Code } });
    if (this.cellEdit && !body.includes("ExcelServices.CustomFunctions")) {
      if (!(flags & WAITS_FOR_CELL_EDIT)) return refusal("InvalidOperationInCellEditMode");
      await this.cellEdit;
    }
    if (this.habits.ignores?.test(body)) return new Promise(() => {});
    if (undoGroup && this.habits.refusesUndoGroups) return refusal("UndoNotSupported");
    this.beforeRequest?.(body);
    this.answered.push(body);
    const reply = this.requests.answer(body);
    if (this.requests.hasWritten && !(undoGroup && this.undoSteps.at(-1) === undoGroup))
      this.undoSteps.push(undoGroup ?? "one batch");
    this.calculation.run();
    return reply;
  }

  send(category, type, target, message) {
    this.messagesSent++;
    this.onMessage([category, type, target, JSON.stringify(message)]);
  }

  raise(event, sheet) {
    const details = { worksheetId: sheet.id, source: this.editor };
    if (this.registeredEvents.has(event)) this.send(EVENT_CATEGORY, EVENT_TYPES[event], "Workbook", details);
  }

  sheet(name) {
    return found(
      this.sheets.find((sheet) => isSameName(sheet.name, name)),
      `The sheet ${name}`,
    );
  }

  serialOf(year, month, day) {
    const firstDay = this.habits.dateSystem === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return (Date.UTC(year, month - 1, day) - firstDay) / 86_400_000;
  }

  checkSheetName(name) {
    check(
      /^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name) && !isSameName(name, "History"),
      `A sheet can't be named ${name}.`,
    );
    check(!this.sheets.some((sheet) => isSameName(sheet.name, name)), `${name} is taken.`, "ItemAlreadyExists");
  }

  /** `rows` go in from A1 as they are, `null` being blank. */
  addSheet(name, rows = []) {
    check(!this.isProtected, "You cannot perform the requested operation.", "AccessDenied");
    this.checkSheetName(name);
    const sheet = new Sheet(`{${++this.sheetsMade}}`, name);
    this.sheets.push(sheet);
    rows.forEach((cells, row) => cells.forEach((value, column) => value !== null && sheet.put({ row, column, value })));
    return sheet;
  }

  removeSheet(sheet) {
    check(this.sheets.length > 1, "A workbook needs a sheet.", "InvalidOperation");
    for (const cell of [...sheet.cells.values()]) this.calculation.remove(cell);
    this.sheets = this.sheets.filter((other) => other !== sheet);
    this.names = this.names.filter(({ scope }) => scope !== sheet);
    if (this.selection.sheet === sheet) this.select(this.sheets[0], single({ row: 0, column: 0 }));
    this.raise("Deleted", sheet);
  }

  select(sheet, extent) {
    this.selection = { ...extent, sheet };
    this.raise("SelectionChanged", sheet);
  }

  /** Each content is `{ value }` or `{ formula }`; `undefined` clears its cell and `null` leaves it. */
  write(sheet, corner, contents) {
    contents.forEach((cells, r) =>
      cells.forEach((content, c) => {
        if (content === null) return;
        const at = { row: corner.row + r, column: corner.column + c };
        const cell = content && { ...at, ...content, tree: content.formula && parseFormula(content.formula) };
        const old = sheet.cell(at.row, at.column);
        this.calculation.remove(old);
        if (this.calculation.states.has(old?.anchor)) this.calculation.dirty.add(old.anchor);
        if (cell) sheet.put(cell);
        else sheet.remove(at);
        if (cell?.formula) this.calculation.add(sheet, cell);
      }),
    );
    this.calculation.changed(sheet, {
      row: corner.row,
      column: corner.column,
      rows: contents.length,
      columns: contents[0].length,
    });
    this.raise("DataChanged", sheet);
  }

  /** The area of `A1:B5`, `Data!A:E`, `A1#`, a name, `Table`, `Table[#All]` or `Table[column]`. */
  resolve(reference, ownSheet) {
    const [, name, part] = /^(\w+)(?:\[(.*)\])?$/.exec(reference) ?? [];
    const table = name && this.tables.find((known) => isSameName(known.name, name));
    if (table) {
      const { area, hasTotals } = table;
      if (part === "#All") return area;
      const body = { ...area, row: area.row + 1, rows: area.rows - 1 - Number(hasTotals) };
      const index = area.sheet.values({ ...area, rows: 1 })[0].indexOf(part);
      return part ? { ...body, column: area.column + index, columns: 1 } : body;
    }
    const named = name && this.nameOn(name, ownSheet);
    if (named) return named.area;
    const bounded = reference
      .replace(/#$/, "")
      .replace(/([A-Z]+):([A-Z]+)$/, (_, left, right) => `${left}1:${right}${WHOLE_SHEET.rows}`);
    const area = parseArea(bounded, ownSheet?.name);
    const sheet = area && this.sheet(area.sheet);
    return area && { ...((reference.endsWith("#") && sheet.cell(area.row, area.column)?.spill) || area), sheet };
  }

  nameOn(name, sheet) {
    return this.names.find((known) => isSameName(known.name, name) && (known.scope ?? sheet) === sheet);
  }

  // What the user does.

  /** Types into a cell such as `Data!B2`. An empty text clears it. */
  enter(reference, input) {
    const area = this.resolve(reference);
    this.write(area.sheet, area, [[typed(input)]]);
    this.calculation.run();
  }

  /** The same, by someone else who has the workbook open. */
  enterRemotely(reference, input) {
    this.editor = "Remote";
    this.enter(reference, input);
    this.editor = "Local";
  }

  /** Starts typing in a cell, until the returned function is called. */
  startCellEdit() {
    let finish;
    this.cellEdit = new Promise((resolve) => (finish = resolve));
    return () => {
      this.cellEdit = undefined;
      finish();
    };
  }

  /** The cell's value, or its whole spill. */
  shown(reference) {
    const area = this.resolve(`${reference}#`);
    return area.sheet.values(area);
  }

  /** `formula`, without its `=`, is a reference or gives one. */
  defineName(name, formula, scope) {
    const tree = parseFormula(`=${formula}`);
    if (tree.reference) return void this.names.push({ name, area: this.resolve(formula), scope });
    const areaNow = () => this.calculation.evaluate(tree, {}, { sheet: scope, reads: [] }).area;
    this.names.push(Object.defineProperty({ name, tree, scope }, "area", { get: areaNow }));
  }

  defineTable(name, reference, { hasTotals = false } = {}) {
    this.tables.push({ name, area: this.resolve(reference), hasTotals });
  }

  /** Inserts a row above all others. Excel then calls every custom function in the workbook again. */
  insertTopRow(name) {
    const sheet = this.sheet(name);
    const cells = [...sheet.cells.values()].filter(({ anchor }) => !anchor);
    for (const cell of cells) this.write(sheet, cell, [[undefined]]);
    for (const { row, column, value, formula } of cells) {
      const shifted = formula?.replace(/"[^"]*"|![\w:$]+|\b([A-Z])(\d+)\b/g, (text, letter, number) =>
        letter ? `${letter}${Number(number) + 1}` : text,
      );
      this.write(sheet, { row: row + 1, column }, [[formula ? { formula: shifted } : { value }]]);
    }
    for (const cell of this.calculation.states.keys()) this.calculation.invalidate(cell);
    this.calculation.run();
  }

  /** Closes the workbook, keeping its values. Once the add-in is back, streams run again, and other calls don't. */
  close() {
    this.onMessage = () => {};
    this.registeredEvents.clear();
    this.functions.isReady = false;
    for (const [cell, { calls }] of this.calculation.states) {
      cell.awaitsAddIn = [...calls.values()].some(({ isStream }) => isStream);
      this.calculation.forgetCalls(cell);
    }
  }
}

module.exports = { FakeExcel };
