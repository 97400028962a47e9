const XLSX = require("@e965/xlsx");
const { freeSheetName } = require("../../workbook/addresses");
const { openFile } = require("../../workbook/files/open-file");
const { writeBook } = require("../../workbook/xlsx/write-book");

/** The production Char of XML 1.0. */
const XML_CHARACTERS = /^[\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u;

const bookOf = (name, cells) => writeBook({ sheets: [{ name, cells, columns: [], pictures: [] }] });
const partsOf = (bytes) =>
  XLSX.CFB.read(bytes, { type: "array" })
    .FileIndex.filter(({ name }) => name.endsWith(".xml"))
    .map(({ content }) => Buffer.from(content).toString());

test.each(["\u0007", "\ufffe", "\uffff", "\ud83d"])("%j is saved as well-formed XML, and comes back", async (odd) => {
  const text = `a${odd}b😀`;
  const bytes = bookOf(text, [{ row: 0, column: 0, value: text, format: { numberFormat: `0"${odd}"` } }]);
  for (const part of partsOf(bytes)) expect(part).toMatch(XML_CHARACTERS);
  expect((await openFile("book.xlsx", bytes)).sheets).toEqual([{ name: text, rows: [[text]] }]);
});

test("a new sheet's name has no control character, and no half of a character", () => {
  expect(freeSheetName("\u0007a\nb\uffff", [])).toBe("a b");
  expect(freeSheetName(`${"a".repeat(30)}😀`, [])).toBe("a".repeat(30));
  expect(freeSheetName("😀".repeat(15), ["😀".repeat(15)])).toBe(`${"😀".repeat(13)} (2)`);
});
