const { spawnSync } = require("node:child_process");
const { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { addPlayground, siteAddress, writeSite } = require("../../tools/build-site");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { optionsOf } = require("../../src/formulas/declaration");
const { BUILT } = require("./open-excel");

const SITE = "https://example.org/r&d/panelsheet/";
const MANIFESTS = ["manifest.xml", "manifest-pstr.xml", "manifest-lp.xml", "manifest-panel.xml"];

let folder;
beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "panelsheet-site-"));
  writeSite(BUILT, folder, SITE, { fallback: true, playground: true });
  addPlayground(path.join(__dirname, "../../dist/playground"), folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name) => readFileSync(path.join(folder, name), "utf8");
const all = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);
const isUnique = (items) => new Set(items).size === items.length;

function fileAt(address, from = SITE) {
  const { href } = new URL(address.replaceAll("&#38;", "&"), from);
  expect(href.slice(0, SITE.length)).toBe(SITE);
  const name = href.slice(SITE.length).split("?")[0];
  expect([name, existsSync(path.join(folder, name))]).toEqual([name, true]);
  return name;
}

describe.each(MANIFESTS)("%s", (name) => {
  const metadata = () => JSON.parse(read(fileAt(all(read(name), /"Metadata.Url" DefaultValue="([^"]+)"/g)[0])));

  test("every address in it and in its functions' metadata is a file of the site", () => {
    const addresses = [
      ...all(read(name), /DefaultValue="(http[^"]+)"/g),
      ...metadata().functions.map(({ helpUrl }) => helpUrl),
    ];
    expect(addresses.map((address) => fileAt(address)).length).toBeGreaterThan(10);
    expect(read(name)).not.toMatch(/&(?!#)/);
  });

  test("every resid names one resource of the right kind, and every resource is used", () => {
    const manifest = read(name);
    const section = (tag) => all(manifest.split(`bt:${tag}>`)[1], / id="([^"]+)"/g);
    const [images, urls, short, long] = ["Images", "Urls", "ShortStrings", "LongStrings"].map(section);
    const kinds = { "bt:Image": images, Label: short, Title: short, Namespace: short, Description: long };
    const uses = [...manifest.matchAll(/<([\w:]+)[^>]* resid="([^"]+)"/g)];
    for (const [, tag, id] of uses) expect(kinds[tag] ?? urls).toContain(id);
    const ids = [...images, ...urls, ...short, ...long];
    expect(new Set(uses.map(([, , id]) => id))).toEqual(new Set(ids));
    expect(isUnique(ids) && ids.every((id) => id.length <= 32)).toBe(true);
    expect(isUnique(all(manifest, /<ExtensionPoint xsi:type="(\w+)"/g))).toBe(true);
  });

  test("the functions and the pane share one long-lived runtime", () => {
    const manifest = read(name);
    const pages = all(manifest, /<(?:Runtime|FunctionFile|(?:Page|Action)[^>]*>\s*<SourceLocation) resid="([^"]+)"/g);
    expect(pages).toEqual(Array(4).fill("Page.Url"));
    expect(manifest).toContain('lifetime="long"');
    expect(manifest).not.toContain("TaskpaneId");
    expect(manifest.includes("<Namespace")).toBe(name !== "manifest.xml");
  });

  test("its functions keep Excel's rules", () => {
    const { functions } = metadata();
    expect(isUnique(functions.map(({ id }) => id))).toBe(true);
    for (const { id, description, parameters, options, result } of functions) {
      expect(id).toMatch(/^[A-Z][A-Z._]{2,127}$/);
      expect([description, ...parameters.map((parameter) => parameter.description)].every(Boolean)).toBe(true);
      expect(result.dimensionality).toBe("matrix");
      expect(Boolean(options.stream)).toBe(!options.cancelable && !options.requiresAddress);
      // Optional parameters come last. An option's name would fill one, so only released formulas excuse both kinds.
      expect(
        parameters.map(({ optional, repeating }) => (repeating && optional ? "R" : optional ? "o" : "-")).join(""),
      ).toMatch(id.endsWith("LONG") ? /^--oR$/ : /^-+(o*|R)$/);
    }
  });
});

test("the manifests have different ids, and icons of the sizes that they claim", () => {
  expect(isUnique(MANIFESTS.map((name) => all(read(name), /<Id>([\da-f-]{36})</g)[0]))).toBe(true);
  for (const size of [16, 32, 64, 80])
    expect(readFileSync(path.join(folder, `assets/icon-${size}.png`)).readUInt32BE(16)).toBe(size);
});

test("functions.json lists the catalogue, and stays under the 1 MB that Windows accepts", () => {
  const { functions } = JSON.parse(read("functions.json"));
  expect(functions.map(({ name, options }) => [name, "stream" in options])).toEqual(
    CATALOGUE.map((entry) => [entry.name, "streaming" in entry]),
  );
  expect(read("functions.json").length).toBeLessThan(1e6);
});

test("each help page lists its function's arguments and options, and its links resolve", () => {
  const { functions } = JSON.parse(read("functions.json"));
  CATALOGUE.forEach((declaration, index) => {
    const page = read(fileAt(functions[index].helpUrl));
    for (const name of Object.keys({ ...declaration.arguments, ...optionsOf(declaration) }))
      expect(page).toContain(`<code>${name}</code>`);
  });
  for (const name of readdirSync(path.join(folder, "help"))) {
    for (const link of all(read(`help/${name}`), /href="([^"]+)"/g)) fileAt(link, `${SITE}help/`);
  }
});

test("the front page leads to the manifests", () => {
  const links = all(read("index.html"), /href="([^"]+)"/g).map((link) => fileAt(link));
  expect(links).toEqual(expect.arrayContaining(MANIFESTS));
});

describe("the commands", () => {
  const run = (script, ...args) =>
    spawnSync(process.execPath, [path.join(__dirname, "../../tools", script), ...args], { encoding: "utf8" });

  test("an address gets its closing slash", () => {
    expect(["https://example.org", "https://example.org/a b//"].map(siteAddress)).toEqual([
      "https://example.org/",
      "https://example.org/a%20b/",
    ]);
  });

  test.each(["http://example.org", "example.org", "https://example.org/?page=1"])("%s is refused", (address) => {
    expect(run("build-site.js", address)).toMatchObject({ status: 1, stderr: expect.stringContaining("HTTPS") });
  });

  test("a folder that holds files is left alone", () => {
    expect(run("build-site.js", SITE, "--out", folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("isn't empty"),
    });
  });

  (process.platform === "linux" ? test : test.skip)(
    "without desktop Excel, sideloading says what to do instead",
    () => {
      expect(run("sideload.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("npm start") });
    },
  );
});
