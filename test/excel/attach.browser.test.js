/* `npm run test:excel`, with a Chromium that hosts the fake in place of Excel's WebView2. */
const path = require("node:path");
const { freePort } = require("../../tools/test-excel");
const { runNode } = require("../support/built-package");
const { openExcel } = require("./open-excel");

const testExcel = (...args) =>
  runNode([path.join(__dirname, "../../tools/test-excel.js"), ...args], { timeout: 480_000 });

let host;
let port;

beforeAll(async () => {
  port = await freePort();
  host = await openExcel({ sets: { excelapi: "1.20" }, browserArguments: [`--remote-debugging-port=${port}`] });
});
afterAll(() => host?.close());

test("a workbook that holds anything is left alone", async () => {
  host.excel.enter("Sheet1!C5", "mine");
  const { status, stderr } = await testExcel("--attach", String(port));
  expect([status, host.excel.undoSteps]).toEqual([1, []]);
  expect(stderr).toContain("only in a new workbook");
});

// The whole contract runs on the fake in workbook-contract.browser.test.js.
test("the self-check passes, and so do the cases of the contract in which the user acts", async () => {
  host.excel.enter("Sheet1!C5", "");
  const only = "self-check|named range|hears of new results";
  const { status, stdout, stderr } = await testExcel("--attach", String(port), "--only", only);
  expect({ status, failures: status && stdout + stderr }).toEqual({ status: 0, failures: 0 });
  expect(stdout).toMatch(/ok +Local projections report: .* in one undo group/);
  expect(stderr).toMatch(/[✓√] a listener hears of new results/);
});

test("--attach takes only a port", async () => {
  expect(await testExcel("--attach", "pane")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("isn't a port"),
  });
});

(process.platform === "win32" ? test.skip : test)("without Windows, it says what to do instead", async () => {
  expect(await testExcel()).toMatchObject({ status: 1, stderr: expect.stringContaining("run the self-check from") });
});
