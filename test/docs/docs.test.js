const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { functionReference } = require("../../tools/write-reference");
const { runTyped } = require("../support/formula");

const root = join(__dirname, "../..");
const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");

const formulas = pages.flatMap((page) =>
  [...textOf(page).matchAll(/```excel\n(.*?)```/gs)].flatMap(([, block]) => block.trim().split(/\s*\n\s*/)),
);

test("the function reference is current (npm run docs)", () => {
  expect(textOf("docs/functions.md")).toBe(functionReference());
});

test.each([...new Set(formulas)])("%s gives numbers", (formula) => {
  expect(runTyped(formula).flat().some(Number.isFinite)).toBe(true);
});

test.each(pages)("%s keeps its formulas where they are run, and its links resolve", (page) => {
  const prose = textOf(page).replace(/```excel\n.*?```/gs, "");
  expect(prose.match(/=(PSTR|LP|PANEL)\.[A-Z]+\(\w+!.*/g)).toBeNull();
  const links = [...prose.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, path]) => path);
  expect(links.filter((path) => !existsSync(join(root, dirname(page), path)))).toEqual([]);
});

test("the README lists every page of the manual", () => {
  expect(manual.filter((name) => !textOf("README.md").includes(`(docs/${name})`))).toEqual([]);
});
