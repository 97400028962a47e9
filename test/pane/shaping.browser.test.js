const { openPane } = require("./driver");

let pane, playground;
beforeAll(async () => ({ playground } = pane = await openPane({ sheets: [] })));
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

const DOWNLOAD = [
  ["Data Source", "World Development Indicators"],
  [],
  ["Country Name", "Country Code", "Series Name", "2001 [YR2001]", "2002 [YR2002]", "2003 [YR2003]"],
  ["Korea, Rep.", "KOR", "GDP growth (annual %)", 1, 2, 3],
  ["Korea, Rep.", "KOR", "Inflation", 4, "..", 6],
  ["World", "WLD", "GDP growth (annual %)", 9, 9, 9],
  ["Chad", "TCD", "GDP growth (annual %)", 7, 8, 9],
  [],
  ["Last Updated: 01/02/2003"],
].map((row) => Array.from({ length: 6 }, (_, at) => row[at] ?? null));

const quarters = [2001, 2002, 2003].flatMap((year) =>
  [1, 2, 3, 4].map((quarter) => [`${year}Q${quarter}`, year - 2000]),
);

test("a download and a shock series become one panel, which follows the download", async () => {
  await playground.addSheet("Shocks", [["quarter", "oil shock"], ...quarters]);
  await playground.addSheet("Regions", [
    ["name", "region"],
    ["Korea", "Asia"],
    ["Chad", "Africa"],
  ]);
  await playground.addSheet("Download", DOWNLOAD);
  await playground.select("Download!A1");

  await pane.press("Use selection");
  await pane.sees('It includes 1 aggregate: "World".');
  await pane.press("Reshape it");
  expect(await pane.faults()).toEqual([]);
  await pane.press("Insert");
  // The join's columns are guessed from the long table, so that must have arrived.
  await pane.sees("A balanced panel of 2 units over 3 periods (annual)");
  await pane.press("Join another sheet");

  await pane.pick("Table to add", "Regions");
  await pane.sees("2 names without a match");
  const names = pane.role("table", "Names without a match");
  expect(await pane.faults()).toEqual([]);
  expect(await names.getByRole("row").nth(1).innerText()).toMatch(/Korea, Rep\.\s+3\s+Korea/);

  await pane.pick("Table to add", "Shocks");
  await pane.sees("Your data is annual");
  await pane.press("Make it annual");
  await pane.sees("Every row of your data has a match, by period.");
  await pane.press("Insert");
  await pane.sees("Joined data!E5:J11");
  await pane.sees("A balanced panel of 2 units over 3 periods (annual)");
  expect((await pane.tablesOn("Joined data")).Data.slice(0, 3)).toEqual([
    ["Country Name", "Country Code", "Time", "GDP growth (annual %)", "Inflation", "oil shock"],
    ["Korea, Rep.", "KOR", 2001, 1, 4, 4],
    ["Korea, Rep.", "KOR", 2002, 2, null, 8],
  ]);

  await playground.enter("Download!A5", "Peru");
  await pane.sees("A balanced panel of 3 units over 3 periods (annual)");
});
