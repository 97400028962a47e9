// The add-in's first call after it loads, on Hansen's 7,841 × 20 cells: from handing the engine the cells to its table.
/* global window */
const { setTimeout: pause } = require("node:timers/promises");
const { openExcel } = require("../../test/excel/open-excel");

/** @import { Argument, Cell } from "../../src/base/cells" */

const LOADS = 5;
/** About as long as it takes to type the shortest formula. */
const TYPING_MS = 3000;
/** Calls after the first, of which the last is taken to be warm. */
const FURTHER_CALLS = 10;

const MODEL = ["cusip", "year", "inva", "vala, debta, cfa, sales"];
/** @type {[string, ...Argument[]][]} */
const CALLS = [
  ["PANEL.REGRESS", ...MODEL],
  ["PSTR.LINTEST", ...MODEL, "vala", "controls", "dt_75:dt_87"],
  ["LP.PANEL", "cusip", "year", "inva", "cfa", "controls", "lag(vala, 1:2), lag(debta, 1:2)", "horizon", 5],
];

/**
 * Runs in the page. A cell changes each time, so that no cache can answer.
 * @type {(call: [string, ...Argument[]]) => Promise<number>}
 */
async function timeCall([name, ...args]) {
  const { cells, panelsheet } = window;
  cells[1][cells[0].indexOf("inva")] += 0.001;
  const start = performance.now();
  await panelsheet.engine.run(name, [cells, ...args]);
  return performance.now() - start;
}

/**
 * For each call: its name, and its milliseconds on each load when made at once, after a pause, and warm.
 * @type {(cells: Cell[][]) => AsyncGenerator<[string, number[][]]>}
 */
async function* timeFirstCalls(cells) {
  /** @type {(page: import("playwright-core").Page) => Promise<unknown>} */
  const prepare = (page) => page.addInitScript((text) => (window.cells = JSON.parse(text)), JSON.stringify(cells));
  const host = await openExcel({ prepare });
  try {
    for (const call of CALLS) {
      const time = () => host.page.evaluate(timeCall, call);
      const [cold, warmed, warm] = [[], [], []];
      for (let load = 0; load < LOADS; load++) {
        await host.reopen();
        cold.push(await time());
        await host.reopen();
        await pause(TYPING_MS);
        warmed.push(await time());
        for (let further = 1; further < FURTHER_CALLS; further++) await time();
        warm.push(await time());
      }
      yield [call[0], [cold, warmed, warm]];
    }
  } finally {
    await host.close();
  }
}

module.exports = { LOADS, TYPING_MS, timeFirstCalls };
