const { chromium } = require("playwright-core");
const { parseArea } = require("../../../workbook/addresses");
const { eventually } = require("../../workbook-contract/eventually");
const { proxyWorkbook } = require("../../workbook-contract/page-proxy");

const WHOLE_SHEET = "A:XFD";

async function findPane(browser) {
  const pages = browser.contexts().flatMap((context) => context.pages());
  for (const page of pages.filter((one) => one.url().includes("/taskpane.html"))) {
    if (await page.evaluate(() => "panelsheet" in window)) return page;
  }
  throw new Error("Panelsheet's pane isn't open. Choose Panelsheet on Excel's Home tab.");
}

async function isEmpty(workbook, sheet) {
  const area = await workbook.dataAround(parseArea(WHOLE_SHEET, sheet));
  return area.rows * area.columns === 1 && (await workbook.read(area))[0][0] === null;
}

/** The add-in behind a debugging port of this machine, as a host of the workbook contract. It uses Office.js alone. */
async function attach(port) {
  const browser = await eventually(() => chromium.connectOverCDP(`http://127.0.0.1:${port}`));
  try {
    const page = await eventually(() => findPane(browser));
    const workbook = await proxyWorkbook(page, "panelsheet.workbook");
    const [first, ...others] = await workbook.sheetNames();
    if (others.length > 0 || !(await isEmpty(workbook, first))) {
      throw new Error(
        "The tests add sheets, names and settings, so they run only in a new workbook of one empty sheet.",
      );
    }
    return {
      workbook,
      selfCheck: () => page.evaluate(() => window.panelsheet.selfCheck()),
      enter: (sheet, reference, input) =>
        page.evaluate(
          ([at, typed]) =>
            window.Excel.run(async (context) => {
              context.workbook.worksheets.getItem(at.sheet).getCell(at.row, at.column).formulas = [[typed]];
            }),
          [parseArea(reference, sheet), input],
        ),
      defineName: (...definition) =>
        page.evaluate(
          ([name, cells]) => window.Excel.run(async (context) => void context.workbook.names.add(name, `=${cells}`)),
          definition,
        ),
      // This only lets go: Excel stays open.
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

module.exports = { attach };
