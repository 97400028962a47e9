const { openPlayground } = require("../support/playground");
const { proxyWorkbook } = require("../workbook-contract/page-proxy");
const { workbookContract } = require("../workbook-contract/suite");

workbookContract(async () => {
  const playground = await openPlayground({ sheets: [] });
  return {
    workbook: await proxyWorkbook(playground.page, "playground.workbook"),
    enter: (sheet, reference, input) => playground.enter(`'${sheet.replaceAll("'", "''")}'!${reference}`, input),
    defineName: (name, reference) => playground.defineName(name, reference),
    close: playground.close,
  };
});
