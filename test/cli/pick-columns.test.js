const { pickColumns } = require("../../node/cli/pick-columns");

test("columns start below the rows of codes, whichever row of the header names them", () => {
  const months = [1, 2, 3, 4, 5, 6, 7, 8].map((month) => [`2001-0${month}`, month + 0.5]);
  const rows = [[null, "Output"], ["Series", "IP"], ["Transform:", 5], ...months];
  const pick = (name) => pickColumns(rows, name, "data.csv").body.flat();
  expect(pick("Series")).toEqual(months.map(([month]) => month));
  for (const name of ["Output", "IP"]) expect(pick(name)).toEqual(months.map(([, value]) => value));
});
