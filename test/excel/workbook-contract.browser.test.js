const { areaReference, parseArea } = require("../../workbook/addresses");
const { workbookContract } = require("../workbook-contract/suite");
const { openExcel } = require("./open-excel");

workbookContract(async () => {
  const { excel, workbook, close } = await openExcel();
  return {
    workbook,
    enter: (sheet, reference, input) => excel.enter(areaReference(parseArea(reference, sheet)), input),
    defineName: (name, reference) => excel.defineName(name, reference),
    close,
  };
});
