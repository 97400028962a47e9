// `npm test`: from a fresh clone to jest, which gets any further arguments, as in `npm test -- test/pstr`.
const { buildStale, inRoot, installMissing, ROOT, script } = require("./checkout");

script(async () => {
  installMissing();
  buildStale(["lib", "addin", "playground"]);
  // By a computed path, which keeps the tests' code out of the type check.
  require(inRoot("test/support/find-browser")).ensureBrowser();
  process.chdir(ROOT);
  process.env.NODE_ENV = "test";
  await require("jest").run(process.argv.slice(2));
});
