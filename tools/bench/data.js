const { existsSync, readFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { readWorkbookFile } = require("../../dist/lib/workbook/files/read-file");
const { Random } = require("../../dist/lib/src/numeric/random");
const { transitionPanel } = require("../transition-panel");

/** @import { InputCell, InputRange, Table } from "../../src/base/cells" */

/** @type {(value: number) => number} */
const rounded = (value) => Math.round(value * 1e5) / 1e5;

/**
 * The shape of Hansen's investment panel: 560 firms, 14 years and year dummies, with a smooth transition in `vala`.
 * @type {() => Table}
 */
function simulateHansen() {
  const random = new Random(1);
  const years = Array.from({ length: 14 }, (_, t) => 74 + t);
  /** @type {Table} */
  const rows = [
    ["cusip", "year", "inva", ...years.slice(1).map((year) => `dt_${year}`), "vala", "debta", "cfa", "sales"],
  ];
  for (let firm = 1; firm <= 560; firm++) {
    const effect = 0.03 * random.normal();
    for (const year of years) {
      const x = [Math.exp(0.8 * random.normal() - 0.3), 0.25, 0.25, 2].map((mean, j) =>
        j ? mean * (1 + 0.5 * random.normal()) : mean,
      );
      const g = 1 / (1 + Math.exp(-2 * (x[0] - 1)));
      const inva = effect + (0.06 - 0.04 * g) * x[0] - 0.05 * x[1] + (0.15 - 0.1 * g) * x[2] + 0.04 * random.normal();
      rows.push([firm, year, rounded(inva), ...years.slice(1).map((own) => Number(own === year)), ...x.map(rounded)]);
    }
  }
  return rows;
}

/** The shape of Jordà's monetary data: six persistent series over 494 months. @type {() => Table} */
function simulateMonetary() {
  const random = new Random(2);
  /** @type {number[]} */
  let levels = Array(6).fill(0);
  /** @type {() => number[]} */
  const step = () =>
    (levels = levels.map((own, j) => rounded(0.9 * own + 0.08 * levels[(j + 1) % 6] + random.normal())));
  return [["EM", "P", "POCM", "FF", "NBRX", "M2"], ...Array.from({ length: 494 }, step)];
}

/**
 * A panel of y and ten regressors that are correlated with the unit's effect. A share `kept` of the rows is chosen at
 * random, so with fewer than all, units differ in length and have gaps.
 * @type {(units: number, periods: number, kept?: number) => Table}
 */
function simulatePanel(units, periods, kept = 1) {
  const random = new Random(3);
  /** @type {Table} */
  const rows = [["unit", "period", "y", ...Array.from({ length: 10 }, (_, j) => `x${j + 1}`)]];
  for (let unit = 1, left = units * periods, wanted = kept * left; unit <= units; unit++) {
    const effect = random.normal();
    for (let period = 1; period <= periods; period++, left--) {
      if (kept < 1 && random.uniform() * left >= wanted) continue;
      const x = Array.from({ length: 10 }, () => rounded(0.5 * effect + random.normal()));
      const y = x.reduce((sum, value, j) => sum + value / (j + 1), effect + random.normal());
      rows.push([unit, period, rounded(y), ...x]);
      wanted--;
    }
  }
  return rows;
}

/** The shape of the Jordà–Schularick–Taylor panel: 17 countries over 144 years, with holes. @type {() => Table} */
function simulateHistory() {
  const [, ...rows] = simulatePanel(17, 144, 0.9);
  return [["country", "year", "mortgdp", "stir", "lrgdp"], ...rows.map((row) => row.slice(0, 5))];
}

/**
 * The two sides of a join, with a row each for every unit and month. The right's run backwards, and spell both keys
 * another way.
 * @type {(size: number) => [Table, Table]}
 */
function simulateJoin(size) {
  const random = new Random(4);
  /** @type {[Table, Table]} */
  const [left, right] = [[["unit", "month", "y", "x"]], [["unit", "month", "z", "w"]]];
  /** @type {() => number[]} */
  const figures = () => [rounded(random.normal()), rounded(random.normal())];
  for (let row = 0, back = size - 1; row < size; row++, back--) {
    left.push([`Firm ${Math.floor(row / 10)}`, 200101 + (row % 10), ...figures()]);
    right.push([`FIRM ${Math.floor(back / 10)}`, `2001M${1 + (back % 10)}`, ...figures()]);
  }
  return [left, right];
}

/**
 * A random walk for each unit. Two thirds of the units adopt a treatment at some date, which adds 1 to it.
 * @type {(units: number, periods: number) => Table}
 */
function simulateWalks(units, periods) {
  const random = new Random(5);
  /** @type {Table} */
  const rows = [["unit", "period", "y", "treated"]];
  for (let unit = 1; unit <= units; unit++) {
    const entry = 2 + random.below(1.5 * periods);
    for (let period = 1, walk = 0; period <= periods; period++) {
      const treated = Number(period >= entry);
      rows.push([unit, period, rounded((walk += random.normal()) + treated), treated]);
    }
  }
  return rows;
}

/** @type {(path: string) => InputCell[][]} */
const readCells = (path) => readWorkbookFile(basename(path), readFileSync(path))[0].rows;
/** @type {(name: string) => { make: () => InputCell[][] }} */
const example = (name) => ({ make: () => readCells(join(__dirname, "../../examples", `${name}.csv`)) });

/** @type {Record<string, { file?: string; make: () => InputCell[][] }>} */
const SOURCES = {
  hansen: { file: "hansen99.csv", make: simulateHansen },
  monetary: { file: "jorda_monetary.csv", make: simulateMonetary },
  history: { file: "jst.csv", make: simulateHistory },
  unbalanced: { make: () => simulatePanel(10_000, 25, 0.8) },
  firms: example("firms"),
  macro: example("us_macro"),
  adoption: { make: () => simulateWalks(10_000, 20) },
  walks: { make: () => simulateWalks(100, 30) },
  transition: { make: () => transitionPanel({ units: 40, periods: 30 }, new Random(6)) },
  million: { make: () => simulatePanel(100_000, 10) },
};

/**
 * A data set's cells: from `folder` if there is one, otherwise simulated or an example.
 * @type {(name: string, folder?: string) => InputCell[][]}
 */
function loadData(name, folder) {
  const { file, make } = SOURCES[name];
  if (!folder || !file) return make();
  const path = join(folder, file);
  if (!existsSync(path)) throw new Error(`${folder} has no ${file}. Leave out the folder to use simulated data.`);
  return readCells(path);
}

/** @type {(rows: InputRange) => string} */
const toCsv = (rows) => `${rows.map((row) => row.join(",")).join("\n")}\n`;

module.exports = { loadData, toCsv, simulatePanel, simulateJoin };
