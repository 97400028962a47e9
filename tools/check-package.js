// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as a stranger would.
// Usage: node tools/check-package.js [pack] [git]. The git URL gives the last commit, not the working tree.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { inRoot, installMissing, npm, ROOT, run, script } = require("./checkout");

/** @import { Browser } from "playwright-core" */

/** Each gives what `npm install` is to install. @type {Record<string, (scratch: string) => string>} */
const SOURCES = {
  pack(scratch) {
    npm(["pack", "--loglevel=warn", "--pack-destination", scratch]);
    const [archive] = readdirSync(scratch).filter((file) => file.endsWith(".tgz"));
    return path.join(scratch, archive);
  },
  git: () => `git+${pathToFileURL(ROOT)}`,
};

/** @type {{ stdio: ["ignore", "pipe", "inherit"]; encoding: "utf8"; timeout: number }} */
const CAPTURED = { stdio: ["ignore", "pipe", "inherit"], encoding: "utf8", timeout: 120_000 };
const MEAN = `evaluate("PANEL.MEAN", [[1], [2], [6]])`;

/** @type {(cwd: string) => void} */
function checkCommand(cwd) {
  copyFileSync(inRoot("examples/us_macro.csv"), path.join(cwd, "macro.csv"));
  const command = ["panelsheet", "LP.IRF", "macro.csv", "unemp, infl", "lags", "2"];
  const lines = npm(["exec", "--no", "--", ...command], { cwd, ...CAPTURED })
    .toString()
    .trimEnd()
    .split("\n");
  assert.match(lines[0], /^Shock,Response,Horizon,Mean,/);
  // Two shocks, two responses, and horizons 0 to 12. A unit shock moves its own variable by 1.
  assert.equal(lines.length, 1 + 2 * 2 * 13);
  assert.match(lines[1], /^unemp,unemp,0,1,/);
}

/** @type {(cwd: string) => void} */
function checkEvaluate(cwd) {
  const users = {
    "user.cjs": `const { evaluate, InputError } = require("panelsheet");`,
    "user.mjs": `import { evaluate, InputError } from "panelsheet";`,
  };
  for (const [file, opening] of Object.entries(users)) {
    const call = `${MEAN}.then((table) => console.log(JSON.stringify(table), InputError.name));`;
    writeFileSync(path.join(cwd, file), `${opening}\n${call}\n`);
    assert.equal(run(process.execPath, [file], { cwd, ...CAPTURED }), "[[3]] InputError\n");
  }
}

/** @type {(cwd: string) => void} */
function checkTypes(cwd) {
  const source = `import { type Cell, evaluate } from "panelsheet";
    export const table: Promise<Cell[][]> = ${MEAN};
    // @ts-expect-error A table isn't a number.
    export const wrong: Promise<number> = ${MEAN};`;
  const files = ["typed.cts", "typed.mts"];
  for (const file of files) writeFileSync(path.join(cwd, file), source);
  const flags = ["--strict", "--noEmit", "--module", "node16", "--lib", "es2022"];
  run(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags, ...files], { cwd });
}

/** @type {(cwd: string) => Promise<void>} */
async function checkPlayground(cwd) {
  const installed = path.join(cwd, "node_modules/panelsheet");
  const { bin } = require(path.join(installed, "package.json"));
  const env = { ...process.env, PORT: "0", BROWSER: "none" };
  const server = spawn(process.execPath, [path.join(installed, bin.panelsheet), "start"], { cwd, env, ...CAPTURED });
  const exit = once(server, "exit");
  let browser;
  try {
    const [url] = /http:\S+/.exec(String(await Promise.race([once(server.stdout, "data"), exit]))) ?? [];
    assert.ok(url, "panelsheet start printed no address");
    // By a computed path, which keeps the tests' code out of the type check.
    browser = /** @type {Browser} */ (await require(inRoot("test/support/browser")).launchBrowser());
    const page = await browser.newPage();
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("response", (response) => response.ok() || faults.push(`${response.status()} ${response.url()}`));
    await page.goto(url);
    // The pane draws its chart only once a worker has computed the selected formula.
    await page.locator(".js-plotly-plot").first().waitFor({ timeout: 100_000 });
    assert.deepEqual(faults, []);
  } finally {
    await browser?.close();
    server.kill();
    await exit;
  }
}

script(async () => {
  installMissing();
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
  for (const source of wanted) {
    assert.ok(Object.hasOwn(SOURCES, source), `There is no source "${source}". Name pack, git, or neither for both.`);
    const scratch = mkdtempSync(path.join(tmpdir(), "panelsheet-package-"));
    try {
      const cwd = path.join(scratch, "a user");
      mkdirSync(cwd);
      writeFileSync(path.join(cwd, "package.json"), '{ "private": true }');
      npm(["install", "--prefix", cwd, "--prefer-offline", "--no-audit", "--no-fund", SOURCES[source](scratch)], {
        cwd,
      });
      for (const check of [checkCommand, checkEvaluate, checkTypes, checkPlayground]) await check(cwd);
      console.log(`Installed from ${source}: the command, evaluate, its types and the playground all work.`);
    } finally {
      // Windows holds on to a stopped program's folder for a moment.
      rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
    }
  }
});
