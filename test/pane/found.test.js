const { note, NOTE_WORDINGS, SLOT, textOf } = require("../../src/notes/note");
const { foundResult } = require("../../taskpane/results/found");
const { resultOf } = require("../support/evaluate");
const { example } = require("../support/tables");

const valueFor = (form) => (form === "list" ? ["a", "log(b)"] : form?.startsWith("#") ? 2 : "U.S. GDP");
const EVERY_NOTE = Object.entries(NOTE_WORDINGS).map(([code, wording]) =>
  note(code, Object.fromEntries([...wording.matchAll(SLOT)].map(([, name, form]) => [name, valueFor(form)]))),
);
const found = (text) => foundResult([["Note"], [text]]).notes[0];

test("every note is worded with its values, and no two alike", () => {
  expect(note("aggregatesAsUnits", { column: "land", units: ["a", "b", "c"] }).text).toMatch(/^land .* a, b and c, so/);
  expect(note("rowsWithoutUnit", { column: "{rows}", rows: 1 }).text).toBe("Left out for a blank {rows}: 1 row.");
  expect(EVERY_NOTE.filter(({ text }) => /[{}\n]| {2}/.test(text) || !text.endsWith("."))).toEqual([]);
  expect(new Set(EVERY_NOTE.map(({ text }) => text)).size).toBe(EVERY_NOTE.length);
});

test("a cell's notes are told apart, whatever full stops their names hold", () => {
  // Where one note ends in a name and the next starts with one, no reader could tell which holds a full stop.
  const followers = EVERY_NOTE.filter(({ code }) => !NOTE_WORDINGS[code].startsWith("{"));
  EVERY_NOTE.forEach((own, place) => {
    const notes = [note("constant"), own, followers[(7 * place + 3) % followers.length]];
    expect(found(textOf(notes)).map(({ code, text }) => [code, text])).toEqual(
      notes.map(({ code, text }) => [code, text]),
    );
  });
});

test("text that fits no wording is kept whole", () => {
  expect(textOf(found("It is constant. An older release said this. And this."))).toBe(
    "It is constant. An older release said this. And this.",
  );
});

test("a wide table's header gives back its curves", () => {
  const call = ["LP.QUANTILE", example("us_macro"), "unemp", "0.07, 0.975", "shock", "infl", "horizon", 0];
  const { table, curves } = resultOf(...call, "state", "realgdp", "hp", 1600, "show", "wide");
  expect(curves).toHaveLength(4);
  expect(foundResult(table).curves).toEqual(curves);
});
