const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { compute } = require("../support/evaluate");
const { randomCall } = require("./random-calls");

const isSheetValue = (cell) => cell === null || Number.isFinite(cell) || ["string", "boolean"].includes(typeof cell);
const LEAKED = /\b(NaN|undefined|Infinity)\b|\[object /;

test.each(CATALOGUE.map((declaration) => [declaration.name, declaration]))(
  "%s gives a clean rectangle or an input error, whatever it is fed",
  (name, declaration) => {
    const check = (args) => {
      let table;
      try {
        table = compute(name, ...args);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return expect(error.message).not.toMatch(LEAKED);
      }
      expect(new Set(table.map((row) => row.length))).toEqual(new Set([Math.max(table[0].length, 1)]));
      expect(table.flat().filter((cell) => !isSheetValue(cell) || LEAKED.test(cell))).toEqual([]);
    };
    const numRuns = Number(process.env.RANDOM_CALLS ?? 150);
    fc.assert(fc.property(randomCall(declaration), check), { seed: 1, numRuns, endOnFailure: true });
  },
);
