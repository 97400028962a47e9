const { readFileSync } = require("node:fs");
const { join } = require("node:path");

/** The file behind each example sheet. */
const EXAMPLE_FILES = {
  Grunfeld: "grunfeld",
  Macro: "us_macro",
  Firms: "firms",
  TwoSwitch: "two_switch",
  Inflation: "inflation_growth",
  Saving: "saving",
  Countries: "countries",
  Stores: "stores",
  Dynamic: "dynamic",
};

/** A file of examples/ as a sheet would hold it. */
function example(name) {
  const text = readFileSync(join(__dirname, "../../examples", `${name}.csv`), "utf8");
  const toCell = (field) => (field === "" ? null : Number.isFinite(Number(field)) ? Number(field) : field);
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").map(toCell));
}

/** A table's rows as objects keyed by its headers. */
const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, c) => [name, row[c]])));

/** One column of a table, without its header. */
function columnOf([header, ...rows], name) {
  if (!header.includes(name)) throw new Error(`no column ${name} in ${header.join(", ")}`);
  return rows.map((row) => row[header.indexOf(name)]);
}

/** An `Item, Value` table as an object. */
const items = (table) => Object.fromEntries(table.slice(1));

/** Numbers agree within absolute + relative × expected; anything else must be equal. Arrays may nest. */
function expectClose(actual, expected, { relative = 1e-9, absolute = 1e-12 } = {}) {
  const snap = (got, want) => {
    if (got?.length !== undefined && typeof got !== "string") return Array.from(got, (x, i) => snap(x, want?.[i]));
    const bothNumbers = typeof got === "number" && typeof want === "number";
    return bothNumbers && Math.abs(got - want) <= absolute + relative * Math.abs(want) ? want : got;
  };
  expect(snap(actual, expected)).toEqual(snap(expected, expected));
}

module.exports = { EXAMPLE_FILES, example, records, columnOf, items, expectClose };
