const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const lock = require("../../package-lock.json");
const { version } = require("../../package.json");

const read = (file) => readFileSync(join(__dirname, "../..", file), "utf8");

// The command, the self-check and Share's record read the version from package.json.
test("every place that spells out the version has the package's", () => {
  expect([lock.version, lock.packages[""].version]).toEqual([version, version]);
  expect(read("docs/command-line.md").match(/panelsheet-\S+\.tgz/g)).toEqual([`panelsheet-${version}.tgz`]);
  // Office accepts no version below 1.0.
  expect(read("manifest.xml")).toContain(`<Version>1.${version}</Version>`);
});
