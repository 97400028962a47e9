const { execFileSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { startServer } = require("../../../node/playground-server");
const { openContext } = require("../../support/browser");

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Chart</title><link rel="icon" href="data:,">
<body style="margin: 0"><main></main><script src="main.js"></script></body></html>`;

function build() {
  const folder = mkdtempSync(join(tmpdir(), "panelsheet-charts-"));
  const options = ["--config", join(__dirname, "../../../webpack.base.js"), "--no-optimization-minimize"];
  const places = ["--entry", join(__dirname, "page.js"), "--output-path", folder];
  execFileSync(process.execPath, [require.resolve("webpack/bin/webpack.js"), ...options, ...places]);
  writeFileSync(join(folder, "index.html"), HTML);
  return folder;
}

class ChartPage {
  constructor(page) {
    this.page = page;
    this.chart = page.locator("[role=img][aria-busy]");
    /** Uncaught errors, whatever the content security policy refused, and any dialog. */
    this.errors = [];
    this.requests = [];
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    page.on("dialog", (dialog) => this.errors.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => this.requests.push(request.url()));
  }

  async show(source, { style, dark } = {}) {
    await this.page.evaluate((text) => window.showChart(JSON.parse(text)), JSON.stringify({ source, style, dark }));
    await this.drawn();
  }

  drawn() {
    return this.page.locator("[role=img][aria-busy=false]").waitFor();
  }

  /** The text of the drawing's elements that match `selector`. */
  texts(selector = "text") {
    return this.chart.locator(selector).allTextContents();
  }

  style() {
    return this.page.evaluate(() => window.chartStyle);
  }

  /** Presses an export button, and returns the file's name and bytes. */
  async save(format) {
    const button = this.page.getByRole("button", { name: `Save as ${format}` });
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}

/** Builds page.js, and serves it under the playground's content security policy. `open()` gives a new `ChartPage`. */
async function serveCharts() {
  const folder = build();
  const server = await startServer({ port: 0, folder });
  const visitor = await openContext({ viewport: { width: 320, height: 700 }, deviceScaleFactor: 1.5 });
  return {
    url: server.url,
    async open(prepare) {
      const page = await visitor.context.newPage();
      if (prepare) await page.addInitScript(prepare);
      const chartPage = new ChartPage(page);
      await page.goto(server.url);
      return chartPage;
    },
    async close() {
      await Promise.all([visitor.close(), server.close()]);
      rmSync(folder, { recursive: true });
    },
  };
}

module.exports = { serveCharts };
