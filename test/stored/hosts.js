// Opens a file of test/fixtures in the host that it is for. A host is
// `{ page, workbook, enter, settled, pictureOn, close }`, where `pictureOn` gives the description of a sheet's picture.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { restoreWorkbook } = require("../excel/fake/restore");
const { openExcel } = require("../excel/open-excel");
const { openPlayground } = require("../support/playground");
const { proxyWorkbook } = require("../workbook-contract/page-proxy");

const FOLDER = path.join(__dirname, "../fixtures");

async function inPlayground(options, file) {
  const playground = await openPlayground(options);
  if (file) await playground.leaveBy(() => playground.chooseFile(file));
  return {
    page: playground.page,
    workbook: await proxyWorkbook(playground.page, "playground.workbook"),
    enter: (reference, input) => playground.enter(reference, input),
    settled: () => playground.settled(),
    pictureOn: (sheet) =>
      playground.page.evaluate((name) => window.playground.workbook.imagesOf(name).list()[0].description, sheet),
    async close() {
      await playground.close();
      expect(playground.errors).toEqual([]);
    },
  };
}

async function inExcel(saved) {
  const prepare = (page, excel) => {
    restoreWorkbook(excel, saved);
    return page.addInitScript((items) => location.host && Object.assign(localStorage, items), saved.localStorage);
  };
  const options = { address: saved.address, sets: { excelapi: "1.20" }, spacesResults: false, watchesActivity: true };
  const { page, workbook, excel, activity, close } = await openExcel({ ...options, prepare });
  return {
    page,
    workbook,
    pictureOn: (sheet) => excel.sheet(sheet).shapes[0].AltTextDescription,
    enter: (...typed) => excel.enter(...typed),
    settled: () => activity.quiet(),
    close,
  };
}

function openFixture(name) {
  const file = path.join(FOLDER, name);
  if (name.endsWith(".xlsx")) return inPlayground({ sheets: [] }, file);
  const saved = JSON.parse(readFileSync(file, "utf8"));
  return name.startsWith("excel") ? inExcel(saved) : inPlayground({ stored: saved });
}

module.exports = { FOLDER, openFixture };
