const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");
const { FileSource, parseReference } = require("../../node/cli/file-source");
const { workbookParts, zipOf } = require("../files/zip-of");

const folder = mkdtempSync(join(tmpdir(), "panelsheet-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The rows that the command takes from a file of this content. `word` may name a sheet or rows after the file. */
function rowsOf(word, content, onRemark = () => {}) {
  writeFileSync(join(folder, word.split("#")[0]), content);
  return new FileSource({}, onRemark).rowsOf(parseReference(join(folder, word)));
}

const ROWS = [
  ["firm", "value"],
  ["A", 3526.5],
  ["B", 52.6],
];
const CSV = ROWS.join("\n");

const partsOf = (below) => workbookParts(ROWS, below);

describe("a ZIP archive", () => {
  const FILES = {
    "about.txt": "Invented.",
    "2024/": "",
    "2024/Données.csv": CSV,
    "guide.pdf": "%PDF",
    "__MACOSX/._a.csv": "\0",
  };

  test.each([{}, { method: 0 }, { isWide: true }])(
    "packed with %j gives its largest file, and says so",
    async (how) => {
      const onRemark = jest.fn();
      expect(await rowsOf("download.zip", zipOf(FILES, how), onRemark)).toEqual(ROWS);
      expect(onRemark.mock.calls).toEqual([[expect.stringMatching(/"about" and "Données".*download.zip#Données/)]]);
    },
  );

  test.each(["about", "about.txt"])("gives the file named %s", async (name) => {
    expect(await rowsOf(`download.zip#${name}`, zipOf(FILES))).toEqual([["Invented."]]);
  });

  test("may hold workbooks, and files of one name", async () => {
    const archive = zipOf({ "a/data.csv": "x\n1", "b/data.csv": "x\n2", "book.xlsx": zipOf(partsOf()) });
    expect(await rowsOf("all.zip#b/data.csv", archive)).toEqual([["x"], [2]]);
    expect(await rowsOf("all.zip#book", archive)).toEqual(ROWS);
  });

  test("holds a long file unpacked", async () => {
    expect(await rowsOf("long.zip", zipOf({ "x.csv": "12345\n".repeat(30_000) }, { method: 0 }))).toHaveLength(30_000);
  });

  test("with a file that can't be read says so, whichever is taken", async () => {
    const onRemark = jest.fn();
    await rowsOf("download.zip", zipOf({ "data.csv": 'a,b\n"1,2', "about.txt": "Invented." }), onRemark);
    expect(onRemark.mock.calls).toEqual([[expect.stringMatching(/download.zip: data.csv: Row 2 has a quotation/)]]);
  });

  test.each([
    ["no data", zipOf({ "guide.pdf": "%PDF" }), /archive without a CSV/],
    ["only another program's data", zipOf({ "survey.sav": "$FL2" }), /survey.sav: .*SPSS/],
    ["a password", zipOf(FILES, { flags: 1 }), /password.*Unpack/],
    ["another compression", zipOf(FILES, { method: 12 }), /Unpack/],
    ["its end missing", zipOf(FILES).subarray(0, -30), /damaged/],
  ])("with %s is refused", (_, archive, message) => expect(rowsOf("a.zip", archive)).rejects.toThrow(message));
});

test.each([
  ["a stored workbook", zipOf(partsOf(), { method: 0 }), 23],
  ["a compressed workbook", zipOf(partsOf()), 11],
  ["an archive", zipOf({ "about.txt": "Invented.", "data.csv": CSV }), 1],
])("a flipped bit in %s changes nothing, or is refused", async (_, bytes, step) => {
  expect(await rowsOf("book.xlsx", bytes)).toEqual(ROWS);
  // A flip may also make a size too great.
  const refusal = expect.stringMatching(/^InputError.*(It is damaged|limit of 500 MB)/);
  for (let at = 4; at < bytes.length; at += step) {
    const flipped = Uint8Array.from(bytes).with(at, bytes[at] ^ (1 << (at % 8)));
    const outcome = await rowsOf("book.xlsx", flipped).catch(String);
    expect(outcome).toEqual(typeof outcome === "string" ? refusal : ROWS);
  }
});

describe("a stray cell", () => {
  const book = zipOf(partsOf('<row r="200000"><c r="CQ200000" t="str"><v>x</v></c></row>'));

  test("is named, with the way round it", async () => {
    await expect(rowsOf("stray.xlsx", book)).rejects.toThrow(/stray.xlsx: .*nearly all blank.*CQ200000/);
  });

  test("doesn't matter outside the rows that are named", async () => {
    expect(await rowsOf("stray.xlsx#1:100", book)).toEqual(ROWS);
  });
});

describe("one of several tables", () => {
  const text = "Monthly\nt,a\n1,2\n2,3\n3,4\n\nAnnual\nt,a,b\n1,5,6\n";

  test.each([
    [
      "2:5",
      [
        ["t", "a"],
        [1, 2],
        [2, 3],
        [3, 4],
      ],
    ],
    [
      "8:99",
      [
        ["t", "a", "b"],
        [1, 5, 6],
      ],
    ],
    [
      "tables!B8:C9",
      [
        ["a", "b"],
        [5, 6],
      ],
    ],
  ])("is taken by #%s, whatever the others' widths", async (range, rows) => {
    expect(await rowsOf(`tables.csv#${range}`, text)).toEqual(rows);
  });

  test.each([
    ["20:30", /nothing in 20:30.*9 rows/],
    ["2:x", /"2:x" isn't a range/],
    ["2:9", /Row 9 has more fields/],
  ])("#%s is refused", (range, message) => expect(rowsOf(`tables.csv#${range}`, text)).rejects.toThrow(message));
});

test.each([
  ["data", "$FL2@(#) IBM SPSS STATISTICS", /SPSS.*SAVE TRANSLATE/],
  ["data", "RDX3\nX\n", /R's.*write\.csv/],
  ["data.RData", gzipSync("RDX3\nX\n"), /R's.*write\.csv.*load\(/],
  ["data.rds", gzipSync("X\n"), /R's.*readRDS/],
  ["data", "New MicroTSP Workfile", /EViews.*wfsave/],
  ["data.wf2", gzipSync("{}"), /EViews.*wfsave/],
  ["data", '<?xml version="1.0"?>\n<!DOCTYPE gretldata SYSTEM "gretldata.dtd">\n<gretldata>', /gretl.*store/],
  ["data.gdt", gzipSync("<gretldata>"), /gretl.*store/],
  ["data.gdtb", zipOf({ "data.xml": "<gretldata>", "data.bin": "" }), /gretl.*store/],
])("%s of another program is refused with the way to export it (%#)", async (name, content, message) => {
  await expect(rowsOf(name, content)).rejects.toThrow(message);
});

test("a CSV file is read under another program's ending", async () => {
  expect(await rowsOf("data.sav", CSV)).toEqual(ROWS);
});
