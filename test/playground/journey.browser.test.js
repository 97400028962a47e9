// A new visitor's whole journey, from two files to a figure for a paper.
const { unparse } = require("papaparse");
const { Random } = require("../../src/numeric/random");
const { openPane } = require("../pane/driver");
const { compute } = require("../support/evaluate");
const { columnOf, expectClose } = require("../support/tables");

let pane, playground;
beforeAll(async () => ({ playground } = pane = await openPane({ viewport: { width: 1440, height: 900 } })));
afterAll(() => playground?.close());
afterEach(() => expect(playground.errors).toEqual([]));

/** Simulated growth, which falls for a few years after a shock that all countries share. */
function simulatedFiles() {
  const random = new Random(1);
  const years = Array.from({ length: 50 }, (_, at) => 1971 + at);
  const shocks = years.map(() => random.normal());
  const names = {
    ARG: "Argentina",
    BRA: "Brazil",
    CHL: "Chile",
    MEX: "Mexico",
    PER: "Peru",
    TCD: "Chad",
    WLD: "World",
  };
  const rows = Object.entries(names).map(([code, name]) => {
    let gap = 0;
    const growth = shocks.map((shock) => 3 + (gap = 0.6 * gap - 0.8 * shock + random.normal()));
    return [name, code, "GDP growth (annual %)", "NY.GDP.MKTP.KD.ZG", ...growth];
  });
  const header = ["Country Name", "Country Code", "Indicator Name", "Indicator Code", ...years];
  const preamble = [["Data Source", "Simulated"], [], ["Last Updated Date", "2021-01-01"], []];
  const file = (name, cells) => ({ name, mimeType: "text/csv", buffer: Buffer.from(unparse(cells)) });
  return {
    indicators: file("Indicators.csv", [...preamble, header, ...rows]),
    series: file("Oil.csv", [["year", "oil shock"], ...years.map((year, at) => [year, shocks[at]])]),
    panel: rows.flatMap(([, code, , , ...growth]) => growth.map((value, at) => [code, years[at], value, shocks[at]])),
  };
}

test("a download and a shock series become a finished figure in at most 20 actions", async () => {
  const { indicators, series, panel } = simulatedFiles();
  const opening = (file, sheet) => async () => {
    await playground.chooseFile(file);
    await pane.page.waitForFunction(
      (name) => window.playground.spreadsheet.book.getActiveSheet().getSheetName() === name,
      sheet,
    );
  };
  const labels = [
    "Growth after an oil shock",
    "Three Latin American countries",
    "Percentage points",
    "Source: simulated.",
  ];
  let svg;
  const actions = [
    opening(series, "Oil"),
    opening(indicators, "Indicators"),
    () => pane.press("Use selection"),
    () => pane.press("Reshape it"),
    () => pane.press("Insert"),
    () => pane.press("Join another sheet"),
    () => pane.pick("Table to add", "Oil"),
    () => pane.sees("Every row of your data has a match").then(() => pane.press("Insert")),
    () => pane.press("Trace responses to a shock"),
    () => pane.fill("Keep rows where", "[Country Code] in ('ARG', 'BRA', 'CHL')"),
    () => pane.press("Chart options"),
    () => pane.pick("Bands", "68% and 90%"),
    () => pane.fill("Title", labels[0]),
    () => pane.role("group", "Panel titles").getByRole("textbox").fill(labels[1]),
    () => pane.role("textbox", "Label").last().fill(labels[2]),
    () => pane.fill("Source note", labels[3]),
    async () => (svg = String(await pane.download("Save as SVG"))),
  ];
  for (const action of actions) await action().then(() => pane.calm());
  expect(actions.length).toBeLessThanOrEqual(20);
  for (const text of [...labels, "68%", "90%"]) expect(svg).toContain(text);
  await pane.photograph("figure");

  const chosen = [["code", "year", "y", "s"], ...panel.filter(([code]) => ["ARG", "BRA", "CHL"].includes(code))];
  const expected = compute("LP.PANEL", chosen, "code", "year", "y", "s", "inference", "modern", "level", 0.9);
  const inserted = (await pane.tablesOn(await pane.insert()))["Impulse responses"];
  for (const name of ["Mean", "LB"]) expectClose(columnOf(inserted, name), columnOf(expected, name));
  await pane.press("Chart options");
  await pane.photograph("figure-inserted");
});
