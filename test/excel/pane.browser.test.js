const { readFileSync } = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { warmUpSteps } = require("../../src/jobs/warm-up");
const { example } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { BUILT, openExcel } = require("./open-excel");
const { openWithData } = require("./open-with-data");

let host;
afterEach(() => host?.close());

const role = (kind, name) => host.role(kind, name);

test("the first load, with the pane open, is under 400 kB gzipped", async () => {
  // The estimators follow in the background. Here they never come, and the pane must open without them.
  const withoutEstimators = (route) =>
    route.fulfill({ contentType: "text/javascript", body: 'postMessage({ kind: "ready" })' });
  host = await openExcel({ watchesActivity: true, prepare: (page) => page.route("**/worker.*.js", withoutEstimators) });
  await host.calm();
  await host.activity.quiet();
  const files = [...new Set(["functions.json", ...host.served])];
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(path.join(BUILT, name))).length, 0);
  expect(files).toContainEqual(expect.stringMatching(/^pane\./));
  expect(bytes).toBeLessThan(400_000);
});

test("a worker warms itself before any formula asks for one, and then answers the first", async () => {
  // Each step of the warm-up is taken on a timer of its own, and nothing else in a worker sets any.
  const countTimers = "self.timers = 0; self.setTimeout = ((set) => (...own) => (timers++, set(...own)))(setTimeout);";
  const counting = (route) => {
    const script = readFileSync(path.join(BUILT, new URL(route.request().url()).pathname), "utf8");
    return route.fulfill({ contentType: "text/javascript; charset=utf-8", body: countTimers + script });
  };
  host = await openExcel({ prepare: (page) => page.route("**/worker.*.js", counting) });
  const steps = [...warmUpSteps()].length;
  await eventually(async () => expect(await host.page.workers()[0].evaluate("timers")).toBe(steps + 1));
  expect(await host.calculate("Sheet1!A1", "=PANEL.MEAN({1;3})")).toEqual([[2]]);
  expect([host.page.workers().length, [...host.excel.settings]]).toEqual([1, []]);
});

test.each([
  ["light", 0xffffff, "rgb(255, 255, 255)"],
  ["dark", 0x262626, "rgb(41, 41, 41)"],
])("the pane follows Office's %s theme", async (_, background, color) => {
  host = await openExcel({ background });
  const provider = host.page.locator("#pane > .fui-FluentProvider");
  expect(await provider.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe(color);
});

test("the formulas work when the pane can't load", async () => {
  host = await openExcel({ prepare: (page) => page.route("**/pane.*.js", (route) => route.abort()) });
  await host.page.getByText("The formulas still work").waitFor();
  expect(await host.calculate("Sheet1!A1", "=PANEL.MEAN({1;3})")).toEqual([[2]]);
});

test("the security policy stops requests to other sites, and allows WebAssembly", async () => {
  host = await openExcel();
  // The same server under its other name, so that even a failure of this test reaches nothing else.
  const elsewhere = host.page.url().replace("127.0.0.1", "localhost");
  const outcome = await host.page.evaluate(async (address) => {
    const violation = new Promise((resolve) => document.addEventListener("securitypolicyviolation", resolve));
    await fetch(address).catch(() => {});
    const emptyModule = await WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    return [(await violation).effectiveDirective, emptyModule instanceof WebAssembly.Module];
  }, elsewhere);
  expect(outcome).toEqual(["connect-src", true]);
  await eventually(() => expect(host.faults).not.toEqual([]));
  expect(host.faults.splice(0)).not.toContainEqual(expect.stringContaining("The page asked for"));
});

test("a surface can be drawn under the security policy", async () => {
  host = await openWithData("TwoSwitch", example("two_switch"));
  await role("tab", "PSTR").click();
  await role("tab", "2. Specify").click();
  await host.page.getByRole("button", { name: /^Estimate with q/ }).click();
  await role("combobox", "Result").selectOption("target");
  await host.page.locator(".js-plotly-plot .gl-container canvas").first().waitFor();
  await host.calm();
  expect(host.faults).toEqual([]);
});

test("the self-check tells an old Excel's habits, notices a refused look, and leaves nothing behind", async () => {
  const habits = { blanksAsZero: "always", mostCellsInCall: 10_000, dateSystem: 1904, language: "de-DE" };
  const prepare = (_, excel) => excel.setHabits({ ...habits, refuses: ["Weight"] });
  host = await openExcel({ sets: { excelapi: "1.15" }, prepare });
  await role("tab", "Workbook").click();
  await role("tab", "Self-check").click();
  await role("button", "Run self-check").click();
  const report = await role("textbox", "Report").inputValue({ timeout: 480_000 });
  expect(report).toMatch(/Blanks in data: Excel passed a blank as 0/);
  expect(report).toMatch(/refuses a range of 10,005 cells[^]*copied as a picture/);
  expect(report).toMatch(/spells #N\/A as #NV[^]*counts from 1904/);
  expect(report).toMatch(/FAILED {2}Local projections report: .*followed a new horizon/);
  for (const [failure] of report.matchAll(/FAILED.*/g)) expect(failure).toContain("Excel refused a chart's weight");
  expect(await host.workbook.sheetNames()).toEqual(["Sheet1"]);
  expect([...host.excel.settings.keys()].filter((key) => key !== "panelsheet.results")).toEqual([]);
});
