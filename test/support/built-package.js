const { execFile } = require("node:child_process");
const path = require("node:path");
const { PATIENCE_MS } = require("./browser");

/** The built package: this checkout, which `npm test` builds first, unless PACKAGE_BUILD names another folder. */
const PACKAGE = path.resolve(process.env.PACKAGE_BUILD ?? path.join(__dirname, "../.."));
const LIB = path.join(PACKAGE, "dist/lib");

/** Runs Node to its end, and gives `{ status, stdout, stderr }`. */
function runNode(args, { input = "", cwd = PACKAGE, env, timeout = PATIENCE_MS } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity, timeout };
    const child = execFile(process.execPath, args, options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

module.exports = { PACKAGE, LIB, runNode };
