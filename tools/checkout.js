// Brings a checkout up to date. It runs before anything is installed, so it uses Node alone.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } = require("node:fs");
const path = require("node:path");

/** @import { SpawnSyncOptions } from "node:child_process" */

const ROOT = path.join(__dirname, "..");
/** @type {(...parts: string[]) => string} */
const inRoot = (...parts) => path.join(ROOT, ...parts);

const CORE = ["src", "assembly", "workbook", "package-lock.json", "tsconfig.json", "tools/build-kernels.mjs"];
const PAGES = [...CORE, "functions", "taskpane", "tools/site", "examples", "assets", "webpack.base.js"];

/** What each `npm run build:x` reads, and files that show it has run. The others need lib's kernels. */
const BUILDS = {
  lib: {
    sources: [...CORE, "node", "tsconfig.lib.json"],
    products: ["dist/lib/node/cli/main.js", "src/numeric/simd-bytes.generated.ts"],
  },
  addin: { sources: [...PAGES, "manifest.xml"], products: ["dist/addin/functions.json"] },
  playground: { sources: [...PAGES, "playground"], products: ["dist/playground/index.html"] },
};

/**
 * Runs a program to its end, by default in the checkout and on this terminal. Throws if it fails.
 * @type {(program: string, args: string[], options?: SpawnSyncOptions) => string | Buffer}
 */
function run(program, args, options = {}) {
  const { error, status, signal, stdout } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (status === 0) return stdout;
  throw new Error(`${[program, ...args].join(" ")} failed (${error?.message ?? signal ?? `status ${status}`}).`);
}

/**
 * On Windows npm is a batch file, which only a shell can start.
 * @type {(args: string[], options?: SpawnSyncOptions) => string | Buffer}
 */
function npm(args, options) {
  if (process.platform !== "win32") return run("npm", args, options);
  return run(["npm", ...args.map((arg) => `"${arg}"`)].join(" "), [], { ...options, shell: true });
}

/** Undefined if there is no such file. @param {string} file */
const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined);

/** Installs the packages, unless each one that package.json names is there in its locked version. @type {() => void} */
function installMissing() {
  if (Number.parseInt(process.versions.node) < 20) {
    throw new Error(`Panelsheet needs Node 20 or later, and this is ${process.version}. See https://nodejs.org.`);
  }
  const { dependencies, devDependencies } = readJson(inRoot("package.json"));
  const locked = readJson(inRoot("package-lock.json")).packages;
  /** @type {(name: string) => boolean} */
  const isInstalled = (name) => {
    const version = readJson(inRoot("node_modules", name, "package.json"))?.version;
    return version !== undefined && version === locked[`node_modules/${name}`]?.version;
  };
  // npm writes this file last, so an interrupted installation lacks it.
  const wasCompleted = existsSync(inRoot("node_modules/.package-lock.json"));
  if (wasCompleted && Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  console.error("Installing packages…");
  npm([wasCompleted ? "install" : "ci", "--include=dev", "--global=false", "--no-save"], { stdio: ["inherit", 2, 2] });
}

/**
 * Runs those of the named builds whose sources have changed since they last ran.
 * @type {(names: (keyof typeof BUILDS)[]) => void}
 */
function buildStale(names) {
  for (const name of names) {
    const { sources, products } = BUILDS[name];
    const stamp = inRoot("dist", `.${name}-sources`);
    const current = fingerprint(sources);
    const isBuilt = [...products.map((product) => inRoot(product)), stamp].every((file) => existsSync(file));
    if (isBuilt && readFileSync(stamp, "utf8") === current) continue;
    console.error(`Building dist/${name}…`);
    // tsc leaves the output of deleted sources behind, and it would end up in the package.
    for (const old of [stamp, inRoot("dist", name)]) rmSync(old, { force: true, recursive: true });
    // Standard output is left to the caller: `npm pack` prints the package's name there.
    npm(["run", "--silent", `build:${name}`], { stdio: ["inherit", 2, 2] });
    writeFileSync(stamp, current);
  }
}

/** @type {(sources: string[]) => string} */
function fingerprint(sources) {
  const hash = createHash("sha256");
  /** @type {(name: string) => void} */
  const add = (name) => {
    const entry = statSync(inRoot(name), { throwIfNoEntry: false });
    if (entry?.isDirectory()) for (const child of readdirSync(inRoot(name)).sort()) add(`${name}/${child}`);
    else if (entry && !name.endsWith(".generated.ts")) hash.update(`${name}\0`).update(readFileSync(inRoot(name)));
  };
  sources.forEach(add);
  return hash.digest("hex");
}

/**
 * Runs a script's steps. A failure is one line, since the program that failed has already said why.
 * @type {(steps: () => void | Promise<void>) => Promise<void>}
 */
async function script(steps) {
  try {
    await steps();
  } catch (error) {
    console.error(/** @type {Error} */ (error).message);
    process.exitCode = 1;
  }
}

module.exports = { ROOT, inRoot, run, npm, installMissing, buildStale, script };
