const { once } = require("node:events");
const { mkdtempSync, rmSync } = require("node:fs");
const { createServer } = require("node:http");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { serveFolder } = require("../../node/serve-folder");
const { addPlayground, writeSite } = require("../../tools/build-site");
const { openContext } = require("../support/browser");
const { BUILT, openExcel } = require("./open-excel");

let folder;
beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "panelsheet-site-"));
  writeSite(BUILT, folder, "https://example.org/r&d/panelsheet/", { fallback: true, playground: true });
  addPlayground(path.join(__dirname, "../../dist/playground"), folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("a manifest of the fallback gives the same formulas", async () => {
  const host = await openExcel({ folder, manifest: "manifest-panel.xml" });
  try {
    expect(await host.calculate("Sheet1!A1", "=PANEL.MEAN({1;3})")).toEqual([[2]]);
    expect(await host.calculate("Sheet1!A1", "=PANEL.SD_({1;2;3})")).toEqual([[1]]);
    await host.workbook.addFormula({ sheet: "Sheet1", row: 1, column: 0, rows: 1, columns: 1 }, "=PANEL.SD({2;4;6})");
    expect(await host.settled("Sheet1!A2")).toEqual([[2]]);
  } finally {
    await host.close();
  }
});

test("the front page leads to a playground that runs in a subfolder under its own policy", async () => {
  const server = createServer(serveFolder(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const visitor = await openContext();
  try {
    const page = await visitor.context.newPage();
    const faults = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    await page.getByRole("link", { name: "Try it in your browser" }).click();
    await page.locator(".js-plotly-plot").first().waitFor();
    expect(await page.locator("meta[http-equiv]").getAttribute("content")).toMatch(/^default-src 'self';/);
    expect(faults).toEqual([]);
  } finally {
    await visitor.close();
    server.close().closeAllConnections();
  }
});
