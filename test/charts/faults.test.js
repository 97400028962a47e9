const { figuresOf } = require("../../taskpane/charts/figures");
const { pictureOf } = require("../../taskpane/charts/plotly/library");
const { paperPlot } = require("../../taskpane/charts/plotly/plot");
const { literalInScene } = require("../../taskpane/charts/plotly/text");
const { withRecords } = require("../../taskpane/charts/sheet/records");

// Plotly passes on the event with which the browser refuses an image.
jest.mock("plotly.js-cartesian-dist-min", () => ({ toImage: () => Promise.reject(new Event("error")) }));

const figureOf = (name) => {
  const rows = [0, 1].map((horizon) => [name, name, horizon, 1, 0, 2]);
  return figuresOf({ formula: "LP.IRF", table: [["Shock", "Response", "Horizon", "Mean", "LB", "UB"], ...rows] })[0];
};

test.each(["\u0007", "\uffff", "\ud83d"])("%j, which SVG can't hold, is drawn as a space", (odd) => {
  const drawn = (name) => JSON.stringify(paperPlot(figureOf(name), { note: name })).match(/a[^a]{1,6}zz/g);
  expect(new Set(drawn(`a${odd}zz`))).toEqual(new Set(["a zz"]));
  expect(literalInScene(`a${odd}b`)).toBe("a b");
});

test("a picture that the browser can't load gets a sentence", async () => {
  await expect(pictureOf(figureOf("a"), {}, { format: "png", dotsPerInch: 96 })).rejects.toThrow(/picture/);
});

describe("a stored chart record", () => {
  const slot = { name: "a", at: { row: 1, column: 1 }, width: 9, height: 9, shows: "a", isNative: false };
  const formula = { row: 0, column: 0, shape: "a", rank: 0, alike: 1 };
  const record = { id: "a", sheet: "A", formula, firstCell: "a", style: {}, width: 9, columnWidths: [], slots: [slot] };

  test.each([
    { sheet: undefined },
    { columnWidths: undefined },
    { formula: {} },
    { companion: {} },
    { slots: [null] },
    { slots: [{ ...slot, at: undefined }] },
    { slots: [{ ...slot, native: {} }] },
  ])("that is incomplete, as with %p, is dropped alone", async (change) => {
    const text = JSON.stringify({ version: 1, records: [{ ...record, ...change }, record] });
    expect(await withRecords({ settings: { load: async () => text } }, ({ records }) => records)).toEqual([record]);
  });
});
