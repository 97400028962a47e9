const { check } = require("./errors");
const { spellError } = require("./languages");
const { between, color, font, oneOf, settable } = require("./settable");
const { bounding, checkExtent, COLUMN_POINTS, mapExtent, overlaps, ROW_POINTS, single } = require("./sheet");

const TYPES = { string: "String", number: "Double", boolean: "Boolean" };

/** Errors and most data types read as an error's text. */
const plain = (value) => (typeof value === "object" ? (value?.error ?? value?.basicValue ?? "") : value);

function typeOf(value) {
  if (value === null) return "Empty";
  return TYPES[typeof value] ?? (value.error ? "Error" : TYPES[typeof value.text] ? "RichValue" : value.basicType);
}

/** What Excel makes of a value that is assigned to a cell: it reads text as if it were typed. */
function typed(input) {
  if (typeof input !== "string") return { value: input };
  check(input.length <= 32_768, "A cell holds at most 32,767 characters.");
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (input === "") return undefined;
  if (Number.isFinite(Number(input))) return { value: Number(input) };
  if (/^[=+\-@]/.test(input)) return { formula: input.startsWith("=") ? input : `=${input}` };
  if (/^(true|false)$/i.test(input)) return { value: /true/i.test(input) };
  if (/^#(N\/A|VALUE!|DIV\/0!)$/.test(input)) return { value: { error: input } };
  if (/^\d{4}-\d\d(-\d\d)?$/.test(input)) return { value: Date.parse(input) / 86_400_000 + 25_569 };
  return { value: input };
}

class Range {
  constructor(Worksheet, { row, column, rows, columns }) {
    this.extent = { row, column, rows, columns };
    checkExtent(this.extent);
    Object.assign(this, { Worksheet, excel: Worksheet.excel, sheet: Worksheet.sheet });
    Object.assign(this, { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns });
    Object.assign(this, { Top: row * ROW_POINTS, Left: column * COLUMN_POINTS });
  }

  other(extent) {
    return extent && new Range(this.Worksheet, extent);
  }

  get Values() {
    const shown = (value) => (value?.error ? spellError(value.error, this.excel.habits.language) : plain(value));
    return this.sheet.values(this.extent).map((row) => row.map(shown));
  }

  set Values(values) {
    const { row, column, rows, columns } = this.extent;
    check(
      values.length === rows && values.every((cells) => cells.length === columns),
      "The array doesn't fit the range.",
    );
    this.excel.write(
      this.sheet,
      { row, column },
      values.map((cells) => cells.map((cell) => (cell === null ? null : typed(cell)))),
    );
  }

  get Formulas() {
    return mapExtent(this.extent, (row, column) => {
      const cell = this.sheet.cell(row, column);
      return cell?.formula ?? (!cell || cell.anchor ? "" : plain(cell.value));
    });
  }

  set Formulas(formulas) {
    this.Values = formulas;
  }

  get ValueTypes() {
    return this.sheet.values(this.extent).map((row) => row.map(typeOf));
  }

  get Text() {
    return this.sheet.values(this.extent).map((row) => row.map((value) => value?.text ?? String(plain(value))));
  }

  get NumberFormat() {
    const formats = this.sheet.formats.filter(({ numberFormat }) => numberFormat);
    const formatAt = (row, column) => formats.findLast((format) => overlaps(format, single({ row, column })));
    return mapExtent(this.extent, (row, column) => formatAt(row, column)?.numberFormat ?? "General");
  }

  set NumberFormat(numberFormat) {
    check(typeof numberFormat === "string", "One format is expected for the whole range.");
    this.sheet.formats.push({ ...this.extent, numberFormat });
  }

  get Format() {
    const border = settable({ Style: oneOf("Continuous", "None"), Color: color });
    const format = settable(
      {
        HorizontalAlignment: oneOf("Left", "Center", "Right"),
        ColumnWidth: between(0, 1342),
        IndentLevel: between(0, 250),
      },
      { Font: font(), Fill: settable({ Color: color }), Borders: { GetItem: () => border } },
    );
    const { column } = this.extent;
    const sized = this.sheet.formats.findLast(
      (other) => other.column === column && other.format?.ColumnWidth !== undefined,
    );
    format.ColumnWidth = sized?.format.ColumnWidth ?? COLUMN_POINTS;
    this.sheet.formats.push({ ...this.extent, format });
    return format;
  }

  /** Only bold type and fills are told. */
  GetCellProperties() {
    return mapExtent(this.extent, (row, column) => {
      const own = this.sheet.formats.filter((other) => other.format && overlaps(other, single({ row, column })));
      const fill = own.findLast(({ format }) => format.Fill.Color)?.format.Fill.Color ?? "#FFFFFF";
      return { format: { font: { bold: own.some(({ format }) => format.Font.Bold) }, fill: { color: fill } } };
    });
  }

  GetRow(index) {
    return this.other({ ...this.extent, row: this.extent.row + index, rows: 1 });
  }

  GetBoundingRect(other) {
    return this.other(bounding([this.extent, other.extent]));
  }

  GetUsedRangeOrNullObject() {
    return this.other(bounding(this.sheet.within(this.extent)));
  }

  GetSurroundingRegion() {
    return this.other(this.sheet.region(this.extent));
  }

  GetSpillingToRangeOrNullObject() {
    return this.other(this.sheet.cell(this.extent.row, this.extent.column)?.spill);
  }

  GetSpecialCellsOrNullObject(type) {
    check(type === "Formulas", "Only formulas are looked for.");
    const items = this.formulaCells().map((cell) => this.other(single(cell)));
    return items.length > 0 ? { AreaCount: items.length, Areas: { items } } : undefined;
  }

  formulaCells() {
    return [...this.sheet.cells.values()].filter((cell) => cell.formula && overlaps(single(cell), this.extent));
  }

  Calculate() {
    for (const cell of this.formulaCells()) this.excel.calculation.recalculate(cell);
  }

  Select() {
    this.excel.select(this.sheet, this.extent);
  }
}

module.exports = { Range, typed };
