// `npm run test:excel`: the self-check and the workbook contract in real Excel for Windows, through its WebView2.
// `--attach port` uses an add-in that is already open, with that debugging port on this machine.
// `--only pattern` runs the tests whose names match.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createServer } = require("node:net");
const { parseArgs } = require("node:util");
const { buildStale, installMissing, ROOT, run, script } = require("./checkout");
const { serveAddIn, sideload, unload } = require("./desktop-excel");

const NOT_WINDOWS =
  "Only Excel for Windows lets a test attach to it. Elsewhere, run the self-check from the pane's Workbook tab.";
const EXCEL_IS_OPEN = "Close Excel first: it takes the debugging port only as it starts.";

/** @type {() => Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/**
 * Runs the tests in a process of their own, since this one may be serving the add-in.
 * @type {(port: number, only?: string) => Promise<void>}
 */
async function runSuite(port, only) {
  const args = [require.resolve("jest/bin/jest"), "--runInBand", "--verbose", "--testMatch", "**/attached/*.suite.js"];
  if (only) args.push(`--testNamePattern=${only}`);
  const env = { ...process.env, PANELSHEET_DEBUGGING_PORT: String(port) };
  const [status] = await once(spawn(process.execPath, args, { cwd: ROOT, env, stdio: "inherit" }), "exit");
  process.exitCode = status ?? 1;
}

/** @type {(only?: string) => Promise<void>} */
async function runInExcel(only) {
  if (process.platform !== "win32") throw new Error(NOT_WINDOWS);
  const tasks = run("tasklist", ["/FI", "IMAGENAME eq EXCEL.EXE"], { stdio: "pipe", encoding: "utf8" });
  if (/excel\.exe/i.test(String(tasks))) throw new Error(EXCEL_IS_OPEN);
  installMissing();
  buildStale(["lib", "addin"]);
  const stopServing = await serveAddIn();
  try {
    const port = await freePort();
    await sideload({ WEBVIEW2_ADDITIONAL_BROWSER_ARGUMENTS: `--remote-debugging-port=${port}` });
    console.log("If the pane doesn't open by itself, choose Panelsheet on Excel's Home tab. Then leave Excel alone.");
    await runSuite(port, only).finally(unload);
    console.log("Close Excel without saving, which also closes the debugging port.");
  } finally {
    stopServing();
  }
}

/** @type {() => Promise<void>} */
async function main() {
  const { attach, only } = parseArgs({ options: { attach: { type: "string" }, only: { type: "string" } } }).values;
  if (attach === undefined) return runInExcel(only);
  if (!/^[1-9]\d{0,4}$/.test(attach) || Number(attach) > 65_535) {
    throw new Error(`"${attach}" isn't a port. Give the number of Excel's --remote-debugging-port.`);
  }
  installMissing();
  await runSuite(Number(attach), only);
}

if (require.main === module) script(main);

module.exports = { freePort };
