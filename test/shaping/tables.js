const cellOf = (word) => (word === "_" ? null : Number.isNaN(Number(word)) ? word : Number(word));

/** Rows written as "a 2001 1.5", with _ for a blank. */
const table = (...rows) => rows.map((row) => row.split(" ").map(cellOf));

const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 86_400_000 + 25_569;

module.exports = { table, serial };
