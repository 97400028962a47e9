const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const XLSX = require("@e965/xlsx");
const { toCsv } = require("../../workbook/files/write-csv");
const { version } = require("../../package.json");
const { LIB, runNode } = require("../support/built-package");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");

const MAIN = join(LIB, "node/cli/main.js");
const fileOf = (name) => join(__dirname, "../../examples", `${name}.csv`);
const MODEL = ["firm", "year", "invest", "value, capital"];
const GRUNFELD = example("grunfeld");

const folder = mkdtempSync(join(tmpdir(), "panelsheet-"));
afterAll(() => rmSync(folder, { recursive: true }));

const panelsheet = (args, options) => runNode([MAIN, ...args], { cwd: folder, ...options });
const printed = (table) => ({ status: 0, stdout: toCsv(table), stderr: "" });

test("a formula's arguments give the formula's table", async () => {
  expect(await panelsheet(["lp.irf", fileOf("us_macro"), "unemp, infl", "lags", "2", "prewhiten", "TRUE"])).toEqual(
    printed(compute("LP.IRF", example("us_macro"), "unemp, infl", "lags", 2, "prewhiten", true)),
  );
});

test("columns come with their header, and a negative number isn't a flag", async () => {
  const input = "Sales by firm\n\nfirm;year;sales\nA;2001;1,5\nA;2002;2,5\nB;2001;4\n";
  expect((await panelsheet(["PANEL.LAG", "-[sales]", "-[Firm]", "-[year]", "-1"], { input })).stdout).toMatch(
    /^[^\n]*sales[^\n]*\n2.5\n#N\/A\n#N\/A\n$/,
  );
});

test("a bootstrap prints its last table alone", async () => {
  const rest = ["firm", "year", "invest", "q, cashflow", "q", "reps", "99"];
  expect(await panelsheet(["PSTR.BOOTSTRAP", fileOf("firms"), ...rest])).toEqual(
    printed(compute("PSTR.BOOTSTRAP", example("firms"), ...rest)),
  );
});

describe("the same data gives the same table from", () => {
  const expected = () => printed(compute("PANEL.REGRESS", GRUNFELD, ...MODEL));

  test("a German export in UTF-16, with a title", async () => {
    const lines = GRUNFELD.map((row) => row.map((cell, c) => (c < 2 ? cell : cell.toLocaleString("de-DE"))).join(";"));
    writeFileSync(join(folder, "daten [1].csv"), `\ufeffInvestitionen, 1935\r\n\r\n${lines.join("\r\n")}`, "utf16le");
    expect(await panelsheet(["PANEL.REGRESS", "daten [1].csv", ...MODEL])).toEqual(expected());
  });

  test("a workbook's second sheet, named or not", async () => {
    const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([["Read me"]]), "Notes");
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(GRUNFELD), "Firm data");
    writeFileSync(join(folder, "book.xlsx"), XLSX.write(book, { type: "buffer" }));
    expect(await panelsheet(["PANEL.REGRESS", "book.xlsx#firm data", ...MODEL])).toEqual(expected());
    expect(await panelsheet(["PANEL.REGRESS", "book.xlsx", ...MODEL])).toEqual({
      ...expected(),
      stderr: expect.stringMatching("The largest was read; to choose, write book.xlsx#Firm data"),
    });
  });

  test("standard input, with a separator of its own", async () => {
    const input = readFileSync(fileOf("grunfeld"), "utf8").replaceAll(",", "!");
    expect(await panelsheet(["--separator=!", "PANEL.REGRESS", "-", ...MODEL], { input })).toEqual(expected());
  });
});

test.each([
  [["LP.IRF", "absent.csv", "x"], /There is no file "absent.csv"/],
  [["LP.IFR"], /Did you mean LP.IRF\?/],
  [["LP.IRF"], /needs "data"/],
  [["LP.IRF", fileOf("us_macro"), "unemp", "lagz", "2"], /Did you mean "lags"\?/],
  [["LP.IRF", fileOf("us_macro"), "unemp", "--lags", "2"], /no flag --lags.*take no dashes/],
])("%j fails with one line on stderr", async (args, message) => {
  const { status, stdout, stderr } = await panelsheet(args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^panelsheet: .*\n$/);
  expect(stderr).toMatch(message);
});

test("--version and --help answer on stdout", async () => {
  expect(await panelsheet(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect((await panelsheet([])).stdout).toMatch(/Usage[^]*PSTR.ESTIMATE/);
  expect((await panelsheet(["LP.IRF", "--help"])).stdout).toMatch(/^panelsheet LP.IRF data variables/);
});

test("a reader that leaves early, as head does, causes no error", async () => {
  const child = spawn(process.execPath, [MAIN, "PANEL.REGRESS", fileOf("grunfeld"), ...MODEL, "show", "fitted"]);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect({ status, stderr: stderr.join("") }).toEqual({ status: 0, stderr: "" });
});

describe("start", () => {
  test("prints its address, serves the playground there, and refuses a port that is taken", async () => {
    const env = { ...process.env, PORT: "0", BROWSER: "none" };
    const child = spawn(process.execPath, [MAIN, "start"], { env, stdio: ["ignore", "pipe", "inherit"] });
    try {
      const [url, port] = /http:\/\/127.0.0.1:(\d+)\//.exec(await once(child.stdout, "data"));
      expect(await (await fetch(url)).text()).toMatch("<title>Panelsheet");
      expect(await panelsheet(["start"], { env: { ...env, PORT: port } })).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(`Port ${port} is already in use`),
      });
    } finally {
      child.kill();
    }
  });

  test("refuses a PORT that isn't a number", async () => {
    expect((await panelsheet(["start"], { env: { PORT: "http" } })).stderr).toMatch('PORT is "http"');
  });
});
