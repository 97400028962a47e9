// `npm test`, `test:rest` and `test:all`: from a fresh clone to jest. The first argument names the suites, and jest gets
// any others, as in `npm test -- test/pstr`.
const { once } = require("node:events");
const { Worker } = require("node:worker_threads");
const { buildStale, inRoot, installMissing, ROOT, script } = require("./checkout");

/** The ends of the names of the suites that `npm test` leaves: those in a browser but the journeys, and the plain kernels. */
const SLOW = "((?<!journey)[.]browser|plain-kernels)[.]test[.]js$";
/** The paths that each choice of suites passes over. @type {Record<string, string[]>} */
const IGNORED = { quick: [SLOW], rest: [`^(?!.*${SLOW})`], all: [] };

/** Runs a build on a thread of its own, so that another can run beside it. @type {(name: string) => Promise<unknown>} */
function buildApart(name) {
  const program = `require(${JSON.stringify(require.resolve("./checkout"))}).buildStale(["${name}"])`;
  return once(new Worker(program, { eval: true }), "exit");
}

script(async () => {
  installMissing();
  buildStale(["lib"]);
  await Promise.all(["addin", "playground"].map(buildApart));
  // By a computed path, which keeps the tests' code out of the type check.
  const { executablePath, env } = require(inRoot("test/support/find-browser")).ensureBrowser();
  // So that no test has to look for it again.
  if (!env) process.env.PANELSHEET_BROWSER = executablePath;
  process.chdir(ROOT);
  process.env.NODE_ENV = "test";
  const [suites, ...args] = process.argv.slice(2);
  const config = { ...require(inRoot("jest.config.js")), testPathIgnorePatterns: IGNORED[suites] };
  await require("jest").run([`--config=${JSON.stringify(config)}`, ...args]);
});
