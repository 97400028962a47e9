const { readWorkbookFile } = require("../../workbook/files/read-file");

const TEXT = "name,x\nCôte d'Ivoire €,1.5\n中国,2\n";
const ROWS = [
  ["name", "x"],
  ["Côte d'Ivoire €", 1.5],
  ["中国", 2],
];

const read = (bytes, format) => readWorkbookFile("data.csv", Uint8Array.from(bytes), format)[0];
/** A file whose one name is the given bytes. */
const fileNaming = (hex) => Buffer.concat([Buffer.from("name,x\n"), Buffer.from(hex, "hex"), Buffer.from(",1\n")]);

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-8 with decomposed accents", Buffer.from(TEXT.normalize("NFD"))],
  ["UTF-16", Buffer.from(TEXT, "utf16le")],
  ["UTF-16 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(TEXT, "utf16le").swap16()],
  ["big-endian UTF-16 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("%s is read without a remark", (_, bytes) => {
  expect(read(bytes)).toEqual({ name: "data", rows: ROWS });
});

// The bytes are from Python's str.encode.
test.each([
  ["windows-1252", "Côte d’Ivoire", "43f4746520649249766f697265"],
  ["windows-1252", "Österreich", "d6737465727265696368"],
  ["windows-1252", "São Tomé", "53e36f20546f6de9"],
  ["windows-1252", "Sales in €", "53616c657320696e2080"],
  ["windows-1252", "Exportação", "4578706f727461e7e36f"],
  ["windows-1250", "Łódź", "a3f3649f"],
  ["windows-1250", "Małopolska", "4d61b36f706f6c736b61"],
  ["windows-1254", "Şubat Mayıs Ağustos", "de75626174204d6179fd732041f07573746f73"],
  ["windows-1254", "İzmir", "dd7a6d6972"],
  ["windows-1252", "Þórshöfn í Norðurþingi", "def3727368f6666e20ed204e6f72f07572fe696e6769"],
  ["windows-1251", "Россия", "d0eef1f1e8ff"],
  ["windows-1251", "ВВП на душу", "c2c2cf20ede020e4f3f8f3"],
  ["gbk", "中国", "d6d0b9fa"],
  ["gbk", "北京市", "b1b1bea9cad0"],
  ["shift_jis", "東京都", "938c8b9e9373"],
  ["shift_jis", "トヨタ", "83678388835e"],
  ["euc-kr", "대한민국", "b4ebc7d1b9ceb1b9"],
])("%s: %s is recognised, and the guess is declared", (encoding, name, hex) => {
  const { rows, remark } = read(fileNaming(hex));
  expect(rows[1]).toEqual([name, 1]);
  expect(remark).toMatch(`data.csv: It isn't UTF-8, and was read as ${encoding}. If "${name}" looks wrong`);
});

test("a letter typed in a code page into a UTF-8 file doesn't split its unit in two", () => {
  const bytes = Buffer.concat([Buffer.from("name,x\nCôte,1\nC"), Buffer.of(0xf4), Buffer.from("te,2\nCôte,3\n")]);
  expect(read(bytes).rows.map(([name]) => name)).toEqual(["name", "Côte", "Côte", "Côte"]);
});

test("a given encoding overrides the guess", () => {
  const greek = fileNaming("c5ebebdce4e1");
  expect(read(greek, { encoding: "windows-1253" })).toEqual({ name: "data", rows: [ROWS[0], ["Ελλάδα", 1]] });
  expect(() => read(greek, { encoding: "greekish" })).toThrow('There is no encoding "greekish"');
});

test.each([
  ["nothing", "", /data.csv: It is empty/],
  ["blank lines", " \n,,\n", /It is empty/],
  ["a web page", "<!DOCTYPE html><p>Not found</p>", /web page or XML without a table/],
  [
    "a picture",
    "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0",
    /isn't a CSV, TSV, Excel or Stata file/,
  ],
])("a file of %s is refused", (_, content, message) => {
  expect(() => read(Buffer.from(content, "latin1"))).toThrow(message);
});
