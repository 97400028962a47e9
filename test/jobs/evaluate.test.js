const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { LIB, runNode } = require("../support/built-package");

const MAIN = join(LIB, "node/index.js");
const REQUIRE = `const { evaluate, InputError } = require(${JSON.stringify(MAIN)});`;
const IMPORT = `import { evaluate, InputError } from ${JSON.stringify(pathToFileURL(MAIN))};`;

/** Two calls, one after the other: the process must wait for both, and then end by itself. */
const CALLS = `
  const mean = (...values) => evaluate("PANEL.MEAN", values.map((value) => [value]));
  mean(1, 2, 6).then(async (first) => console.log(JSON.stringify([first, await mean(1, null, 3)])));`;

test.each([
  ["node -e", ["-e", REQUIRE + CALLS]],
  ["a named import, with --input-type", ["--input-type=module", "-e", IMPORT + CALLS]],
  ["standard input", ["--input-type=commonjs", "-"], REQUIRE + CALLS],
  ["flags that a thread can't take", ["--max-old-space-size=1024", "--title=test", "-e", REQUIRE + CALLS]],
])("evaluate works from %s", async (_, args, input = "") => {
  expect(await runNode(args, { input })).toEqual({ status: 0, stdout: "[[[3]],[[2]]]\n", stderr: "" });
});

test.each(["Europe/Berlin", "America/Los_Angeles"])(
  "in %s, a Date at local or UTC midnight is that day",
  async (TZ) => {
    const calls = `
    const sample = (time) => evaluate("PANEL.REGRESS",
      [["u", "t", "y", "x"], ...[1, 5, 2, 9, 4, 7, 3].map((y, i) => ["a", time(1990 + i), y, i * i])],
      "u", "t", "y", "x", "se", "classical", "sample", "1991:1995");
    const times = [(year) => year, (year) => new Date(year, 0, 1), (year) => new Date(Date.UTC(year, 0, 1))];
    Promise.all(times.map(sample)).then((tables) => console.log(JSON.stringify(tables)));`;
    const { stdout, stderr } = await runNode(["-e", REQUIRE + calls], { env: { TZ } });
    expect(stderr).toBe("");
    const [years, ...dates] = JSON.parse(stdout);
    expect(dates).toEqual([years, years]);
  },
);

test("the calling thread never loads an estimator", async () => {
  const listModules = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`;
  const { stderr } = await runNode(["-e", REQUIRE + CALLS + listModules]);
  expect(stderr).toMatch(/catalogue/);
  expect(stderr).not.toMatch(/formulas.run\.js|ml-matrix|stdlib|xlsx/);
});

test("bad input rejects with the exported InputError, and never throws", async () => {
  const calls = `
    const failures = [evaluate("NO.SUCH"), evaluate("PANEL.MEAN", [1, 2]), evaluate("LP.IRF", [["a"], [1]], "b")];
    Promise.allSettled(failures).then((all) => console.log(all.map(({ reason }) => reason instanceof InputError).join()));`;
  expect((await runNode(["-e", REQUIRE + calls])).stdout).toBe("true,true,true\n");
});
