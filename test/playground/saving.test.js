const { showNotice, showSaveState } = require("../../playground/page");
const { fromSaved } = require("../../playground/storage/saved-workbook");

describe("the warning that changes aren't kept", () => {
  let elements;
  beforeEach(() => {
    elements = {};
    global.document = { getElementById: (id) => (elements[id] ??= {}) };
    showSaveState(new Error("The storage is full."));
  });

  test("stays until a save succeeds", () => {
    showSaveState("saving");
    expect(elements.notice.hidden).toBe(false);
    showSaveState("saved");
    expect(elements.notice.hidden).toBe(true);
  });

  test("takes no later notice with it", () => {
    showNotice("It isn't UTF-8.");
    showSaveState("saved");
    expect(elements.notice.hidden).toBe(false);
  });
});

describe("a saved workbook", () => {
  const frameOf = (sheet) => JSON.stringify({ id: "workbook", sheetOrder: ["a"], sheets: { a: sheet } });
  const whole = { version: 1, frame: frameOf({ id: "a", name: "Data" }), cells: { a: ["{}"] }, settings: {} };

  test("opens when it is whole", () => expect(fromSaved(whole).workbook.sheets.a.name).toBe("Data"));

  test.each([
    ["a block of cells", { cells: { a: Object.assign([], { 0: "{}", 2: "{}" }) } }],
    ["a sheet's name", { frame: frameOf({ id: "a" }) }],
    ["a picture's place", { newImages: { Data: [{ name: "Figure", source: "data:" }] } }],
  ])("that lacks %s isn't opened as if it were", (_, change) => {
    expect(() => fromSaved({ ...whole, ...change })).toThrow("can't be read");
  });
});
