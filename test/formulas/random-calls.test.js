const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { parametersOf } = require("../../src/formulas/declaration");
const { foundResult } = require("../../taskpane/results/found");
const { resultOf } = require("../support/evaluate");
const { randomCall } = require("./random-calls");

const isSheetValue = (cell) => cell === null || Number.isFinite(cell) || ["string", "boolean"].includes(typeof cell);
const LEAKED = /\b(NaN|undefined|Infinity)\b|\[object /;

const codesOf = ({ notes }) => notes.flat().map(({ code }) => code);

test.each(CATALOGUE.map((declaration) => [declaration.name, declaration]))(
  "%s gives a clean rectangle or an input error, whatever it is fed",
  (name, declaration) => {
    const check = (args) => {
      let result;
      try {
        result = resultOf(name, ...args);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const named = /^(?:In |The option )?"(\w+)"/.exec(error.message)?.[1];
        if (Object.hasOwn(parametersOf(declaration), named))
          expect([error.message, error.option]).toEqual([error.message, named]);
        return expect(error.message).not.toMatch(LEAKED);
      }
      const { table } = result;
      expect(new Set(table.map((row) => row.length))).toEqual(new Set([Math.max(table[0].length, 1)]));
      expect(table.flat().filter((cell) => !isSheetValue(cell) || LEAKED.test(cell))).toEqual([]);
      // The pane reads the same notes back from a sheet's cells.
      if (result.notes.length > 0) expect(codesOf(foundResult(table))).toEqual(codesOf(result));
    };
    const numRuns = Number(process.env.RANDOM_CALLS ?? 150);
    fc.assert(fc.property(randomCall(declaration), check), { seed: 1, numRuns, endOnFailure: true });
  },
);
