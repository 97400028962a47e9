const { InputError } = require("../../src/base/errors");
const { toGrid } = require("../../src/base/grid");
const { readDataset } = require("../../src/data/read-dataset");

/** An Excel date serial. Day 0 is the last of the month before. */
const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + 25569;

const range = (count) => Array.from({ length: count }, (_, i) => i);
const column = (cells) => cells.map((cell) => [cell]);

const read = (rows, request = {}) => readDataset(toGrid(rows), { mentions: ["x"], ...request });

/** A series with the given time cells, whose x is each cell's place in the list. */
const series = (times, frequency) => read([["t", "x"], ...times.map((time, i) => [time, i])], { time: "t", frequency });

/** A term's values, with null for missing. */
const valuesOf = (dataset, text = "x") =>
  Array.from(dataset.term([text], "x").values, (x) => (Number.isNaN(x) ? null : x));

const factsOf = (dataset) => Object.fromEntries(dataset.facts());

/** The message of the InputError that `run` must throw. */
function refusal(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("expected an input error");
}

module.exports = { serial, range, column, read, series, valuesOf, factsOf, refusal };
