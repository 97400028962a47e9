const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { toArguments } = require("../../node/cli/arguments");
const { parseCommandLine } = require("../../node/cli/command-line");
const { FileSource } = require("../../node/cli/file-source");
const { declarationOf } = require("../../src/formulas/catalogue");

const folder = mkdtempSync(join(tmpdir(), "panelsheet-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const DATA = file("data #1 [old].csv", 'A title\nid,a,b,"Sales, net",2001\nx,1,2,3,4\n');

const argumentsOf = (name, words, onRemark) => toArguments(declarationOf(name), words, new FileSource({}, onRemark));

test.each([
  ["[ A ]", ["a"], [1]],
  ["[b, id]", ["b", "id"], [2, "x"]],
  ["[id:b]", ["id", "a", "b"], ["x", 1, 2]],
  ["[Sales, net]", ["Sales, net"], [3]],
  ["[a, [Sales, net]]", ["a", "Sales, net"], [1, 3]],
  ["[2001]", ["[2001]"], [4]],
])("file%s picks columns below their header", async (columns, header, row) => {
  expect(await argumentsOf("PANEL.MEAN", [DATA + columns])).toEqual([[header, row]]);
});

test.each([
  ["[sales net]", /"sales net".*Did you mean "Sales, net"/],
  ["[]", /names no column/],
  ["[log(a)]", /takes headers/],
  ["#Sheet2", /has no sheet "Sheet2"/],
])("file%s is refused", async (suffix, message) => {
  await expect(argumentsOf("PANEL.MEAN", [DATA + suffix])).rejects.toThrow(message);
});

test("a folder is refused", async () => {
  await expect(argumentsOf("PANEL.MEAN", [folder])).rejects.toThrow("is a folder");
});

test("words stay as they were typed, and an empty one is a blank", async () => {
  const words = ["007", "[Sales, net]", "", "sample", "2001.10"];
  expect((await argumentsOf("PANEL.REGRESS", [DATA, ...words])).slice(1)).toEqual(words.with(2, null));
});

test("a file may be a block of options, or an option's list of values", async () => {
  const words = [DATA, "a", file("settings.csv", "lags,2\ncontrols,b\n"), "at", `${DATA}[b]`];
  const [, , block, , list] = await argumentsOf("LP.IRF", words);
  expect(Object.fromEntries(block)).toEqual({ lags: 2, controls: "b" });
  expect(list).toEqual([[2]]);
});

test("a guessed code page is reported once for a file", async () => {
  const latin = file("latin.csv", Buffer.from("land,x\nCôte,1\n", "latin1"));
  const onRemark = jest.fn();
  await argumentsOf("PANEL.MEAN", [`${latin}[x]`, `${latin}[land]`], onRemark);
  expect(onRemark.mock.calls).toEqual([[expect.stringMatching("windows-1252")]]);
});

test("flags may stand anywhere before --", () => {
  expect(parseCommandLine(["F", "--encoding", "big5", "-2", "--separator=tab", "--", "--help"])).toEqual({
    words: ["F", "-2", "--help"],
    help: false,
    version: false,
    format: { encoding: "big5", separator: "\t" },
  });
  expect(() => parseCommandLine(["--encoding"])).toThrow("has no value");
  expect(() => parseCommandLine(["--separator", "ab"])).toThrow("one character");
});
