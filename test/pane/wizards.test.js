const { CATALOGUE } = require("../../src/formulas/catalogue");
const { WIZARDS } = require("../../taskpane/wizards");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

test("every function opens in exactly one wizard", () => {
  const strays = CATALOGUE.filter((declaration) => WIZARDS.filter((own) => own.opens(declaration)).length !== 1);
  expect(strays.map(({ name }) => name)).toEqual([]);
});

test("no wizard's choices take the place of another's, or of the project's own fields", () => {
  const { data, project } = new PaperWorkbook().addData("Firms", example("grunfeld"));
  const clues = { data, keys: project.keys, headers: ["invest", "value"], terms: ["invest", "value"] };
  const places = WIZARDS.flatMap(({ choices: { key, guess } }) =>
    Object.keys(guess(clues)).map((name) => `${key}.${name}`),
  );
  expect(places).toEqual([...new Set(places)]);
  expect(WIZARDS.filter(({ choices }) => ["source", "keys", "styles"].includes(choices.key))).toEqual([]);
});
