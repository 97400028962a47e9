/* The site's metadata against Microsoft's own tools. Both work offline; `office-addin-manifest validate` would not. */
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { writeSite } = require("../../tools/build-site");
const { runNode } = require("../support/built-package");
const { BUILT } = require("./open-excel");

const SITE = "https://example.org/panelsheet/";

let folder;
beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "panelsheet-tools-"));
  writeSite(BUILT, folder, SITE, { fallback: true });
});
afterAll(() => rmSync(folder, { recursive: true }));

/** In plain Node, since jest can't require the ES modules that they use. */
async function callTool(tool, file) {
  const program = `${tool}(process.argv[1]).then((result) => console.log(JSON.stringify(result)))`;
  const { stdout, stderr } = await runNode(["-e", program, file]);
  return stdout ? JSON.parse(stdout) : stderr;
}

/** A function as an add-in's author would declare it, with the words of its entry in functions.json. */
function stubOf(
  { arguments: positional, options, streaming, repeats },
  { id, description, helpUrl, parameters },
  index,
) {
  const hasOptions = Object.keys(options).length > 0;
  const signature = [
    ...Object.entries(positional).map(([name, { predatesOptions }], place, all) => {
      const isLeftOut = hasOptions ? predatesOptions : all.slice(place).every(([, later]) => later.optional);
      return `${name}${isLeftOut ? "?" : ""}: any[][]`;
    }),
    ...(hasOptions ? ["options?: any[][][]"] : []),
    ...(repeats ? ["more?: any[][][]"] : []),
    `invocation?: CustomFunctions.${streaming ? "StreamingInvocation<any[][]>" : "CancelableInvocation"}`,
  ];
  const tags = [
    description,
    `@customfunction ${id} ${id}`,
    `@helpurl ${helpUrl}`,
    ...parameters.map((parameter) => `@param ${parameter.name} ${parameter.description}`),
    ...["Address", "ParameterAddresses"].map((what) => `@requires${streaming ? "Stream" : ""}${what}`),
  ];
  return `/**\n * ${tags.join("\n * ")}\n */\nfunction f${index}(${signature})${streaming ? "" : ": any[][]"} {}\n`;
}

test.each([
  ["functions.json", ""],
  ["functions-pstr.json", "PSTR."],
  ["functions-lp.json", "LP."],
  ["functions-panel.json", "PANEL."],
])("%s is what custom-functions-metadata makes of the same functions", async (name, prefix) => {
  const { functions } = JSON.parse(readFileSync(path.join(folder, name), "utf8"));
  const declarations = CATALOGUE.filter((declaration) => declaration.name.startsWith(prefix));
  const stubs = path.join(folder, `${name}.ts`);
  writeFileSync(stubs, declarations.map((one, index) => stubOf(one, functions[index], index)).join(""));

  const made = await callTool('require("custom-functions-metadata").generateCustomFunctionsMetadata', stubs);
  expect(made).toMatchObject({ errors: [] });
  // It leaves out a result's type where that is the default.
  const withType = (entry) => ({ ...entry, result: { type: "any", ...entry.result } });
  expect(functions).toEqual(JSON.parse(made.metadataJson).functions.map(withType));
});

test.each([
  ["manifest.xml", "Panelsheet", ""],
  ...["PSTR", "LP", "PANEL"].map((family) => [
    `manifest-${family.toLowerCase()}.xml`,
    `Panelsheet ${family}`,
    `?namespace=${family}`,
  ]),
])("office-addin-manifest reads %s", async (name, displayName, query) => {
  const read = 'require("office-addin-manifest").OfficeAddinManifest.readManifestFile';
  expect(await callTool(read, path.join(folder, name))).toMatchObject({
    id: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
    version: expect.stringMatching(/^[1-9]\d*(\.\d+){3}$/),
    officeAppType: "TaskPaneApp",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
    displayName,
    supportUrl: `${SITE}help/index.html`,
    defaultSettings: { sourceLocation: `${SITE}taskpane.html${query}` },
  });
});
