const { openPlayground } = require("../support/playground");
const { example } = require("../support/tables");
const { onSheet, watchEngine } = require("./helpers");

const SALES = [
  ["firm", "sales"],
  ["a", 1],
  ["a", 3],
  ["b", 10],
  ["b", 30],
];
const MEANS = "=PANEL.MEAN(B2:B5, A2:A5)";

let playground;
beforeAll(async () => (playground = await openPlayground({ sheets: [] })));
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

const column = async (reference) => (await playground.read(reference)).flat();

async function salesWith(name, formulas) {
  await playground.addSheet(name, SALES);
  for (const [reference, formula] of Object.entries(formulas)) await playground.enter(reference, formula);
  await playground.settled();
}

test("a blank isn't a zero, and text that looks like a date stays text", async () => {
  await playground.addSheet("Blanks", [
    ["2001-03", 0],
    ["2001-03", null],
    ["2001-03", 6],
  ]);
  await playground.enter("D1", "=PANEL.MEAN(B1:B3, A1:A3)");
  await playground.enter("F1", "=PANEL.BANDS(B1:B3, A1:A3, 0.5)");
  expect(await column("D1:D3")).toEqual([3, 3, 3]);
  expect(await column("F2")).toEqual(["2001-03"]);
});

test("an omitted argument takes its default", async () => {
  await salesWith("Omitted", { D2: "=PANEL.SD(B2:B3,,TRUE)" });
  expect(await column("D2")).toEqual([1]);
});

test("formulas that read a result get its final values, however they refer to it", async () => {
  await salesWith("Chain", {
    D2: MEANS,
    E2: "=SUM(D2#)",
    F2: "=D5*2",
    G2: "=PANEL.CUM(D2#, A2:A5)",
    H2: "=PANEL.CUM(PANEL.MEAN(B2:B5, A2:A5), A2:A5)",
    I2: "=PANEL.MEAN(G4:G5)",
    J2: "=MAX(Chain!$G$2#)",
  });
  expect(await playground.read("E2:J2")).toEqual([[44, 40, 2, 2, 30, 40]]);
  await playground.enter("B5", 50);
  expect(await playground.read("E2:J2")).toEqual([[64, 60, 2, 2, 45, 60]]);
  expect(await column("H2:H5")).toEqual([2, 4, 30, 60]);
});

test("A1# follows a spill that grows, and a formula that moves", async () => {
  await salesWith("Growing", { D1: 2, E1: "=SEQUENCE(D1)", G1: "=PANEL.MEAN(E1#)", H1: "=SUM(B2#)" });
  expect(await playground.read("G1:H1")).toEqual([[1.5, { error: "#REF!" }]]);
  await playground.enter("D1", 4);
  expect(await column("G1")).toEqual([2.5]);
  await onSheet(playground, "Growing", "insertRows", 0, 1);
  await playground.enter("D2", 6);
  expect(await column("G2")).toEqual([3.5]);
});

test("a change reaches the end of a chain of spills that skip each other's first cell", async () => {
  await salesWith("Long chain", {
    H2: "=SUM(G3:G4)",
    G2: "=F3:F5*1",
    F2: "=E3:E6+0",
    E1: "=VSTACK(0, 0, D3:D5, 1)",
    D2: MEANS,
  });
  expect(await column("H2")).toEqual([21]);
  await playground.enter("B5", 50);
  expect(await column("H2")).toEqual([31]);
});

test("a result of random data comes to rest, and is that of the data shown", async () => {
  await salesWith("Random", { D2: "=RANDARRAY(4)", E2: "=PANEL.MEAN(D2#)", F2: "=AVERAGE(D2:D5)" });
  const [[ours, builtIn]] = await playground.read("E2:F2");
  expect(ours).toBeCloseTo(builtIn, 10);
  await playground.call("removeSheet", "Random");
});

test("while a cell is busy, neither it nor its dependents show numbers", async () => {
  await salesWith("Busy", { D2: MEANS, E2: "=D5*2" });
  const shown = await playground.page.evaluate(async () => {
    const { spreadsheet } = window.playground;
    const sheet = spreadsheet.sheet("Busy");
    sheet.getRange("B2").setValue(5);
    await spreadsheet.cycle.current();
    return sheet.getRange("D2:E5").getDisplayValues();
  });
  expect(shown).toEqual([["Calculating…", "Calculating…"], ...Array(3).fill(["…", ""])]);
  expect(await column("D2:D5")).toEqual([4, 4, 20, 20]);
});

test("whole columns, and ranges that go far below the data, read as in Excel", async () => {
  await salesWith("Columns", { D1: "=PANEL.MEAN(B:B, A:A)", F1: "=PANEL.MEAN(B2:B50000)" });
  expect(await column("D2:D6")).toEqual([2, 2, 20, 20, null]);
  expect(await column("F1")).toEqual([11]);
  await playground.enter("A6", "b");
  await playground.enter("B6", 50);
  expect(await column("D4:D6")).toEqual([30, 30, 30]);
});

test("a long number is shown short, and keeps its precision", async () => {
  await salesWith("Thirds", { D2: "=PANEL.MEAN(B2:B4)", E2: "=D2/100" });
  const shown = await playground.page.evaluate(() =>
    window.playground.spreadsheet.sheet("Thirds").getRange("D2:E2").getDisplayValues(),
  );
  expect(shown).toEqual([["4.666667", "0.046667"]]);
  expect((await column("D2"))[0]).toBeCloseTo(14 / 3, 14);
});

test("a sheet grows to hold a long result", async () => {
  await playground.addSheet("Firms", example("firms"));
  await playground.addSheet("Long");
  await playground.enter("A1", "=PANEL.MEAN(Firms!B2:B3001, Firms!A2:A3001)");
  // Every firm has the years 2010 to 2024.
  expect(await playground.spill("A1")).toEqual(Array(3000).fill([2017]));
});

test("a result that is blocked says so, overwrites nothing, and spills once there is room", async () => {
  await salesWith("Blocked", { D4: "mine", D2: MEANS });
  expect(await column("D2:D4")).toEqual([{ error: "#SPILL!" }, null, "mine"]);
  expect(await playground.formulaAt("D2")).toMatchObject({ status: "error", message: expect.stringMatching(/room/) });
  await playground.click("D4");
  await playground.page.keyboard.press("Delete");
  expect(await column("D2:D5")).toEqual([2, 2, 20, 20]);
});

test("inserting and deleting rows and columns moves a result without running it again", async () => {
  await salesWith("Moving", { D2: MEANS });
  const calls = await watchEngine(playground);
  await onSheet(playground, "Moving", "insertRows", 0, 2);
  await onSheet(playground, "Moving", "insertColumns", 0, 1);
  expect(await playground.read("D2:E8")).toEqual([null, null, 2, 2, 20, 20, null].map((mean) => [null, mean]));
  await onSheet(playground, "Moving", "deleteRows", 0, 1);
  expect(await column("E2:E7")).toEqual([null, 2, 2, 20, 20, null]);
  expect(await calls("PANEL.MEAN")).toEqual([]);
});

test("renaming a data sheet keeps its results, and deleting it leaves none behind", async () => {
  await playground.addSheet("Source", SALES);
  await playground.addSheet("Reader");
  await playground.enter("A1", "=PANEL.MEAN(Source!B2:B5, Source!A2:A5)");
  await onSheet(playground, "Source", "setName", "Renamed");
  expect(await column("Reader!A1:A4")).toEqual([2, 2, 20, 20]);
  await playground.call("removeSheet", "Renamed");
  expect(await column("Reader!A1:A2")).toEqual([{ error: "#VALUE!" }, null]);
});

test("undo brings back the earlier result", async () => {
  await salesWith("Undo", { D2: MEANS });
  await playground.type("B2", "5");
  expect(await column("D2")).toEqual([4]);
  await playground.page.keyboard.press("ControlOrMeta+z");
  expect(await column("D2:D5")).toEqual([2, 2, 20, 20]);
});

test("data can be given by name, and an unknown name suggests the nearest", async () => {
  await playground.addSheet("Named", example("grunfeld"));
  await playground.defineName("Investment", "Named!$A$1:$E$221");
  await playground.enter("H1", '=PANEL.INFO("investment", "firm", "year")');
  await playground.enter("K1", '=PANEL.INFO(Investment, "firm", "year")');
  await playground.enter("N1", '=PANEL.INFO("Investmnt", "firm", "year")');
  expect(await playground.spill("H1")).toContainEqual(["Units", 11]);
  expect(await playground.spill("K1")).toContainEqual(["Units", 11]);
  await expect(playground.spill("N1")).rejects.toThrow('Did you mean "Investment"?');
});
