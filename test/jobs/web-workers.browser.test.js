const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { promisify } = require("node:util");
const webpack = require("webpack");
const { startServer } = require("../../node/playground-server");
const base = require("../../webpack.base");
const { openContext } = require("../support/browser");
const { compute } = require("../support/evaluate");
const { example, expectClose } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");

const FIRMS = [example("firms"), "firm", "year", "invest", "q, cashflow", "q"];
const SHORT = [...FIRMS, "reps", 499];
const ENDLESS = [...FIRMS, "test", "constancy", "reps", 100_000];

const folder = mkdtempSync(join(tmpdir(), "panelsheet-"));
let server, visitor, page, requested;

// A page that holds the engine and nothing else.
beforeAll(async () => {
  const stats = await promisify(webpack)({
    ...base,
    entry: "./workbook/worker/browser-engine.ts",
    output: { path: folder, library: "panelsheet" },
    optimization: { minimize: false, chunkIds: "named", splitChunks: false },
  });
  expect(stats.toJson("errors-only").errors).toEqual([]);
  writeFileSync(join(folder, "index.html"), '<!doctype html><script src="main.js"></script>');
  server = await startServer({ port: 0, folder });
});

afterAll(async () => {
  await server?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  visitor = await openContext();
  page = await visitor.context.newPage();
  requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto(server.url);
  await page.evaluate(() => (window.engine = window.panelsheet.createBrowserEngine({})));
});

afterEach(() => visitor.close());

const bootstrap = (args) => page.evaluate((args) => window.engine.run("PSTR.BOOTSTRAP", args), args);
const pageLoadedEstimators = () => requested.some((url) => url.includes("formulas_run"));

test("a bootstrap runs in workers, and the page never loads the estimators", async () => {
  expectClose(await bootstrap(SHORT), compute("PSTR.BOOTSTRAP", ...SHORT));
  expect(page.workers().length).toBeGreaterThan(0);
  expect(pageLoadedEstimators()).toBe(false);
});

test("workers that close without a word are replaced once, and then the call fails", async () => {
  let message;
  bootstrap(ENDLESS).catch((error) => (message = error.message));
  await eventually(async () => {
    // The page asks for each worker's lock once it has heard of it.
    const workers = page.workers();
    const watched = await page.evaluate(async () => (await navigator.locks.query()).pending.length);
    if (watched === workers.length) await Promise.allSettled(workers.map((one) => one.evaluate(() => self.close())));
    expect(message).toBeDefined();
  });
  expect(message).toMatch(/tried twice.*it was closed/);
});

test.each([
  ["their script is missing", () => page.route("**/worker.js", (route) => route.fulfill({ status: 404 }))],
  ["there are none", () => page.evaluate(() => delete window.Worker)],
])("the page does the work if workers can't start because %s", async (_, sabotage) => {
  await sabotage();
  expectClose(await bootstrap(SHORT), compute("PSTR.BOOTSTRAP", ...SHORT));
  expect(pageLoadedEstimators()).toBe(true);
});
