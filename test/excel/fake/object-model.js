const { addChart, Picture } = require("./drawings");
const { check, found } = require("./errors");
const { errorType } = require("./languages");
const { Range } = require("./range");
const { ROW_POINTS, single } = require("./sheet");

const EVENTS = ["Activated", "Calculated", "DataChanged", "Deleted", "SelectionChanged"];

class Worksheet {
  StandardHeight = ROW_POINTS;

  constructor(excel, sheet) {
    Object.assign(this, { excel, sheet, Id: sheet.id });
  }

  get Name() {
    return this.sheet.name;
  }

  set Name(name) {
    this.excel.checkSheetName(name);
    this.sheet.name = name;
  }

  get Protection() {
    return { Protected: this.sheet.isProtected, Protect: () => void (this.sheet.isProtected = true) };
  }

  get Names() {
    return namesOf(this.excel, this.sheet);
  }

  get Charts() {
    const { sheet } = this;
    const GetItemAt = (index) => found(sheet.charts[index], `Chart ${index}`);
    return { items: sheet.charts, GetItemAt, Add: (...args) => addChart(sheet, ...args) };
  }

  get Shapes() {
    return { items: this.sheet.shapes, AddImage: (base64) => new Picture(this.sheet, base64) };
  }

  GetCell(row, column) {
    return new Range(this, single({ row, column }));
  }

  GetRangeByIndexes(row, column, rows, columns) {
    return new Range(this, { row, column, rows, columns });
  }

  GetUsedRange() {
    return new Range(this, this.sheet.used ?? single({ row: 0, column: 0 }));
  }

  Activate() {
    this.excel.select(this.sheet, single({ row: 0, column: 0 }));
  }

  Delete() {
    this.excel.removeSheet(this.sheet);
  }
}

const rangeOf = (excel, area) => new Range(new Worksheet(excel, area.sheet), area);

function namesOf(excel, scope) {
  const item = ({ name, area }) => ({
    Name: name,
    Type: area ? "Range" : "Error",
    Visible: true,
    GetRangeOrNullObject: () => rangeOf(excel, area),
  });
  const Add = (name, formula) => (excel.defineName(name, formula.slice(1), scope), item(excel.names.at(-1)));
  return { items: excel.names.filter((name) => name.scope === scope).map(item), Add };
}

/** The root of what Office.js can reach. */
class Workbook {
  constructor(excel) {
    this.excel = excel;
  }

  get Application() {
    const CreateWorkbook = (base64) => {
      const bytes = Buffer.from(base64, "base64");
      check(bytes.subarray(0, 2).toString() === "PK", "The file is no .xlsx.");
      return { Open: () => void this.excel.opened.push(bytes) };
    };
    return { CreateWorkbook };
  }

  get Worksheets() {
    const { excel } = this;
    const registrations = EVENTS.map((event) => [
      `_Register${event}Event`,
      () => void excel.registeredEvents.add(event),
    ]);
    return {
      get items() {
        return excel.sheets.map((sheet) => new Worksheet(excel, sheet));
      },
      GetItem: (key) => new Worksheet(excel, excel.sheets.find(({ id }) => id === key) ?? excel.sheet(key)),
      Add: (name) => new Worksheet(excel, excel.addSheet(name)),
      ...Object.fromEntries(registrations),
    };
  }

  get Names() {
    return namesOf(this.excel, undefined);
  }

  get Tables() {
    const item = ({ name, area, hasTotals }) => ({
      Name: name,
      ShowHeaders: true,
      ShowTotals: hasTotals,
      Columns: { items: area.sheet.values({ ...area, rows: 1 })[0].map((header) => ({ Name: header })) },
      GetRange: () => rangeOf(this.excel, area),
    });
    return { items: this.excel.tables.map(item) };
  }

  get Protection() {
    return { Protected: this.excel.isProtected };
  }

  get Functions() {
    return {
      Date: (...date) => ({ Value: this.excel.serialOf(...date) }),
      Error_Type: ({ sheet, extent }) => ({ Value: errorType(sheet.values(extent)[0][0]?.error) ?? null }),
    };
  }

  get Settings() {
    const { settings } = this.excel;
    const GetItemOrNullObject = (key) =>
      settings.has(key) ? { Value: settings.get(key), Delete: () => void settings.delete(key) } : undefined;
    return { GetItemOrNullObject, Add: (key, value) => (settings.set(key, value), GetItemOrNullObject(key)) };
  }

  GetSelectedRange() {
    check(!this.excel.isChartSelected, "The selection is no range.", "InvalidSelection");
    return rangeOf(this.excel, this.excel.selection);
  }

  GetActiveCell() {
    return rangeOf(this.excel, { ...this.excel.selection, rows: 1, columns: 1 });
  }
}

module.exports = { Workbook };
