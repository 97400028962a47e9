const { functionHelp, generalHelp } = require("../../node/cli/help");
const { progressLine } = require("../../node/cli/progress-line");
const { CATALOGUE } = require("../../src/formulas/catalogue");

const unwrapped = (text) => text.replace(/\s+/g, " ");

test.each(CATALOGUE)("the help covers $name", (declaration) => {
  expect(unwrapped(generalHelp())).toContain(`${declaration.name} ${declaration.help}`);
  const help = unwrapped(functionHelp(declaration));
  for (const part of [declaration.arguments, declaration.options, declaration.tables]) {
    for (const [name, entry] of Object.entries(part)) expect(help).toContain(`${name} ${entry.help}`);
  }
});

test.each([
  [true, "\r\x1b[K1,200 of 5,000 replications. 12 s left\r\x1b[K"],
  [false, ""],
])("progress, where isTTY is %s, writes %j", (isTTY, expected) => {
  let written = "";
  const line = progressLine({ isTTY, write: (text) => (written += text) });
  line.show({ done: 1200, total: 5000, secondsLeft: 12 });
  line.clear();
  expect(written).toBe(expected);
});
