// A sheet with one of everything that a saved workbook must keep.
const SAMPLE = "Sales & <costs>";
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const SETTING = '{"version":1,"text":"γ <b> &amp; \\" \n"}';

async function addSample(playground) {
  const cells = [
    ["firm", "sales"],
    ["a", 1],
    ["a", 3],
    ["b", 10],
    ["b", 30],
    [Math.PI, false, 1e-300],
    ["=1+1", "#N/A", "007", ' a"<b>&amp; ', "_x0041_\u0007", "two\nlines"],
  ];
  await playground.call("addSheet", {
    name: SAMPLE,
    values: [{ row: 0, column: 0, cells }],
    formulas: [
      { row: 1, column: 3, formula: "=PANEL.MEAN(B2:B5, A2:A5)" },
      { row: 1, column: 4, formula: "=SUM(D2#)" },
      { row: 1, column: 5, formula: '=LET(x, STDEV.S(B2:B3), x^2 & " LP.IRF(A1#)")' },
    ],
    formats: [
      { row: 0, column: 0, rows: 1, columns: 2, style: "header" },
      { row: 1, column: 3, rows: 4, columns: 1, numberFormat: "0.00" },
    ],
    columnWidths: [60, 150],
  });
  await playground.defineName("Sales", `'${SAMPLE}'!$A$1:$B$5`);
  const chart = { name: "Means", at: { row: 8, column: 1 }, width: 320, height: 200, description: "By firm" };
  await playground.call("putChart", SAMPLE, { ...chart, content: { pngBase64: PIXEL } });
  await playground.page.evaluate((text) => window.playground.workbook.settings.save("sample", text), SETTING);
}

async function describeSample(playground) {
  return {
    sheets: await playground.call("sheetNames"),
    values: await playground.read(`'${SAMPLE}'!A1:F7`),
    names: await playground.call("namedAreas"),
    charts: await playground.call("chartNames", SAMPLE),
    ...(await playground.page.evaluate(async (name) => {
      const { spreadsheet, workbook } = window.playground;
      const sheet = spreadsheet.sheet(name);
      const { bl, bg } = sheet.getRange("A1").getCellStyleData();
      return {
        formulas: sheet.getRange("D2:F2").getFormulas(),
        shown: sheet.getRange("D2:D5").getDisplayValues(),
        header: [bl, bg.rgb.toLowerCase()],
        widths: [sheet.getColumnWidth(0), sheet.getColumnWidth(1)],
        pictures: sheet.getImages().map((image) => [image.toBuilder().getSource(), image.getPlacement()]),
        setting: await workbook.settings.load("sample"),
      };
    }, SAMPLE)),
  };
}

module.exports = { SAMPLE, addSample, describeSample };
