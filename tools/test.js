// `npm test`: from a fresh clone to jest, which gets any further arguments, as in `npm test -- test/pstr`.
const { buildStale, inRoot, installMissing, ROOT, script } = require("./checkout");

script(async () => {
  installMissing();
  buildStale(["lib", "addin", "playground"]);
  // By a computed path, which keeps the tests' code out of the type check.
  const { executablePath, env } = require(inRoot("test/support/find-browser")).ensureBrowser();
  // So that no test has to look for it again.
  if (!env) process.env.PANELSHEET_BROWSER = executablePath;
  process.chdir(ROOT);
  process.env.NODE_ENV = "test";
  await require("jest").run(process.argv.slice(2));
});
