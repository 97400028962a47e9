const { deflateRawSync, gzipSync } = require("node:zlib");
const XLSX = require("@e965/xlsx");

/** Little-endian fields, each given as its width and its value. */
const fields = (...pairs) =>
  Buffer.concat(pairs.map(([width, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)));

/** A ZIP archive of `files`, by path. With `isWide`, its sizes and places are in the fields of ZIP64. */
function zipOf(files, { method = 8, flags = 0, isWide = false } = {}) {
  const [bodies, directory] = [[], []];
  const narrow = (value) => [4, isWide ? 0xffffffff : value];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)];
    const packed = method === 8 ? deflateRawSync(content) : content;
    const extra = isWide ? fields([2, 1], [2, 24], [8, content.length], [8, packed.length], [8, offset]) : fields();
    const shared = Buffer.concat([
      fields([2, 45], [2, flags], [2, method], [4, 0]),
      gzipSync(content).subarray(-8, -4), // Its CRC.
      fields(narrow(packed.length), narrow(content.length), [2, name.length], [2, extra.length]),
    ]);
    bodies.push(Buffer.concat([fields([4, 0x04034b50]), shared, name, extra, packed]));
    directory.push(fields([4, 0x02014b50], [2, 45]), shared, fields([2, 0], [8, 0], narrow(offset)), name, extra);
    offset += bodies.at(-1).length;
  }
  const [count, size] = [bodies.length, Buffer.concat(directory).length];
  const wideEnd = [
    fields([4, 0x06064b50], [8, 44], [4, 45], [8, 0], [8, count], [8, count], [8, size], [8, offset]),
    fields([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]),
  ];
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, size], narrow(offset), [2, 0]);
  return Buffer.concat([...bodies, ...directory, ...(isWide ? wideEnd : []), end]);
}

/** The parts of a workbook with one sheet, by path. `below` is the XML of further rows. */
function workbookParts(rows, below = "") {
  const book = XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows), "Data"), { type: "buffer" });
  const { FullPaths, FileIndex } = XLSX.CFB.read(book, { type: "buffer" });
  const parts = FullPaths.map((path, at) => [
    path.replace("Root Entry/", ""),
    String(FileIndex[at].content).replace("</sheetData>", `${below}$&`),
  ]);
  return Object.fromEntries(parts.filter(([path]) => /\.(xml|rels)$/.test(path) && !path.includes("theme")));
}

module.exports = { workbookParts, zipOf };
