const { keepChartsCurrent, placeCharts, refreshCharts } = require("../../taskpane/charts");
const { eventually } = require("../workbook-contract/eventually");
const { paperWorkbook } = require("./support/paper-workbook");

// Drawing needs a browser. Here a picture is the numbers or the words that it would show.
jest.mock("../../taskpane/charts/sheet/pictures", () => ({
  figurePicture: async ({ panels }, _, width, height = 300) => {
    return { width, height, pngBase64: panels.map(({ series }) => series[0].y.numbers).join(" | ") };
  },
  noticePicture: (text, size) => ({ ...size, pngBase64: text }),
}));

const FORMULA = '=LP.SHOCK(Data!$A$1:$C$99, $C$5, "rate")';
const AT = { row: 20, column: 0 };

/** A result with a path of responses for each list of means. */
const irf = (...paths) => ({
  formula: FORMULA,
  table: [
    ["Shock", "Response", "Horizon", "Mean", "LB", "UB"],
    ...paths.flatMap((means, i) => means.map((mean, h) => ["rate", `y${i}`, h, mean, mean - 1, mean + 1])),
  ],
});
const FAILED = { formula: FORMULA, table: [[{ error: "#VALUE!" }]], status: "error", message: "No such column." };
const BUSY = { formula: FORMULA, table: [[{ error: "#BUSY!" }]], status: "busy" };

async function charted(hasNativeCharts, result = irf([1, 2])) {
  const workbook = paperWorkbook({ hasNativeCharts });
  const formula = workbook.enter("Fit!E5", result);
  await placeCharts(workbook, { formula, at: AT, columnWidths: [210, 110, 300] });
  workbook.takeChanges();
  return workbook;
}

const pictures = (workbook, sheet = "Fit") => workbook.chartsOn(sheet).map(({ content }) => content.pngBase64);
const meanCells = (workbook) => workbook.chartsOn("Fit").map(({ content }) => content.native.series[0].y);

async function after(workbook, reference, result) {
  workbook.enter(reference, result);
  await refreshCharts(workbook);
}

describe("placing", () => {
  test("waits for the result, and says where the next chart can go", async () => {
    const workbook = paperWorkbook({ hasNativeCharts: false });
    const asked = jest.spyOn(workbook, "formulas");
    const placing = placeCharts(workbook, { formula: workbook.enter("Fit!E5", BUSY), at: AT });
    await eventually(() => expect(asked.mock.calls.length).toBeGreaterThan(1));
    expect(pictures(workbook)).toEqual([]);
    workbook.enter("Fit!E5", irf([1, 2]));
    // 300 px cover 15 rows of 20 px, and one more leaves a gap.
    expect(await placing).toEqual({ row: 36, column: 0 });
    expect(pictures(workbook)).toEqual(["1,2"]);
  });

  test("looks ever less often at a cell that stays busy, and gives up", async () => {
    jest.useFakeTimers();
    const workbook = paperWorkbook({ hasNativeCharts: false });
    const asked = jest.spyOn(workbook, "formulas");
    const failure = placeCharts(workbook, { formula: workbook.enter("Fit!E5", BUSY), at: AT }).catch(String);
    await jest.advanceTimersByTimeAsync(70_000).finally(jest.useRealTimers);
    expect(asked.mock.calls.length).toBeLessThan(30);
    expect(await failure).toContain("The formula in E5 is still busy");
  });

  test("native charts stand two abreast, on the sheet's own columns", async () => {
    const workbook = await charted(true, irf([1], [2], [3]));
    const [left, right, below] = workbook.chartsOn("Fit");
    expect([left.at, right.at, left.width]).toEqual([AT, { row: 20, column: 2 }, 310]);
    expect(20 * (below.at.row - left.at.row)).toBeGreaterThan(left.height);
  });

  test("a failed formula rejects with its message", async () => {
    await expect(charted(false, FAILED)).rejects.toThrow("The formula in E5 can't be charted. No such column.");
  });

  test("a failure halfway leaves no chart and no record", async () => {
    const workbook = paperWorkbook({ hasNativeCharts: true });
    const { putChart } = workbook;
    workbook.putChart = jest.fn().mockImplementationOnce(putChart).mockRejectedValue(new Error("Protected."));
    const formula = workbook.enter("Fit!E5", irf([1], [2]));
    await expect(placeCharts(workbook, { formula, at: AT })).rejects.toThrow("Protected.");
    expect(workbook.takeChanges()).toEqual(["put", "remove"]);
  });

  test("an axis is named by the cell that the formula refers to", async () => {
    const workbook = paperWorkbook({ hasNativeCharts: true });
    workbook.enter("Fit!C9", { table: [["leverage"]] });
    const table = [
      ["q", "g"],
      [0, 0],
      [1, 1],
    ];
    const formula = workbook.enter("Fit!E5", { formula: '=PSTR.TRANSITION(D, "i", "t", "y", "x", $C$9)', table });
    await placeCharts(workbook, { formula, at: AT });
    expect(workbook.chartsOn("Fit")[0].content.native.x.title).toBe("leverage");
  });
});

describe("pictures", () => {
  test("are redrawn when their numbers change, and nothing is written when they don't", async () => {
    const workbook = await charted(false);
    await after(workbook, "Fit!E5", irf([1, 2]));
    expect(workbook.takeChanges()).toEqual([]);
    await after(workbook, "Fit!E5", irf([1, 3]));
    expect(pictures(workbook)).toEqual(["1,3"]);
  });

  test.each([
    ["has failed", FAILED, /E5 has failed.*No such column/],
    ["is busy", BUSY, /being calculated/],
    ["is deleted", undefined, /is gone/],
    ["is typed over", { table: [[7]] }, /is gone/],
    [
      "gives a summary",
      {
        formula: FORMULA.replace(")", ', "show", "summary")'),
        table: [
          ["Item", "Value"],
          ["Lags", 2],
        ],
      },
      /has no chart/,
    ],
  ])("give way to a notice while their formula %s", async (_, result, notice) => {
    const workbook = await charted(false);
    await after(workbook, "Fit!E5", result);
    expect(pictures(workbook)).toEqual([expect.stringMatching(notice)]);
    await after(workbook, "Fit!E5", irf([1, 2]));
    expect(pictures(workbook)).toEqual(["1,2"]);
  });

  test("stay when their formula is replaced by its own values", async () => {
    const workbook = await charted(false);
    await after(workbook, "Fit!E5", { table: irf([1, 2]).table });
    expect(workbook.takeChanges()).toEqual([]);
  });
});

describe("native charts", () => {
  test("are left alone when only the numbers change, or the formula fails", async () => {
    const workbook = await charted(true);
    await after(workbook, "Fit!E5", irf([5, 6]));
    await after(workbook, "Fit!E5", FAILED);
    expect(workbook.takeChanges()).toEqual([]);
  });

  test("are rebound, added and removed as the spill changes size", async () => {
    const workbook = await charted(true);
    await after(workbook, "Fit!E5", irf([1, 2, 3], [4, 5, 6]));
    expect(meanCells(workbook)).toEqual([5, 8].map((row) => ({ row, column: 7, rows: 3, columns: 1 })));
    await after(workbook, "Fit!E5", irf([1, 2]));
    expect(meanCells(workbook)).toEqual([{ row: 5, column: 7, rows: 2, columns: 1 }]);
  });

  test("one that the user deleted stays deleted", async () => {
    const workbook = await charted(true, irf([1], [2]));
    await workbook.removeChart("Fit", workbook.chartsOn("Fit")[0].name);
    await after(workbook, "Fit!E5", irf([1, 2], [3, 4]));
    expect(meanCells(workbook)).toEqual([{ row: 7, column: 7, rows: 2, columns: 1 }]);
  });
});

describe("as the workbook is rearranged", () => {
  test("a moved formula is followed, though its references change", async () => {
    const workbook = await charted(false);
    workbook.enter("Fit!E5", undefined);
    await after(workbook, "Fit!G9", {
      ...irf([3, 4]),
      formula: FORMULA.replace("Data!", "'New data'!").replace("$C$5", "$E$9"),
    });
    expect(pictures(workbook)).toEqual(["3,4"]);
  });

  test("a deleted formula's look-alike isn't taken for it", async () => {
    const workbook = await charted(false);
    await after(workbook, "Fit!P5", irf([8, 9]));
    await after(workbook, "Fit!E5", undefined);
    expect(pictures(workbook)).toEqual([expect.stringContaining("is gone")]);
  });

  test("a renamed sheet keeps its charts current", async () => {
    const workbook = await charted(false);
    workbook.copySheet("Fit", "Renamed");
    workbook.sheets.delete("Fit");
    await after(workbook, "Renamed!E5", irf([3, 4]));
    expect(pictures(workbook, "Renamed")).toEqual(["3,4"]);
  });

  test("a live copy follows its own formula, and a copy as values stays as it was", async () => {
    const workbook = await charted(false);
    workbook.copySheet("Fit", "Live");
    workbook.copySheet("Fit", "Shared", { valuesOnly: true });
    workbook.enter("Live!E5", irf([5, 6]));
    await after(workbook, "Fit!E5", irf([3, 4]));
    expect(["Fit", "Live", "Shared"].flatMap((sheet) => pictures(workbook, sheet))).toEqual(["3,4", "5,6", "1,2"]);

    for (const sheet of ["Fit", "Live"]) workbook.sheets.delete(sheet);
    await refreshCharts(workbook);
    expect(pictures(workbook, "Shared")).toEqual(["1,2"]);
  });

  test("a deleted sheet does no harm, and its charts are live again if it is brought back", async () => {
    const workbook = await charted(false);
    const sheet = workbook.sheets.get("Fit");
    workbook.sheets.delete("Fit");
    await refreshCharts(workbook);
    expect(workbook.takeChanges()).toEqual([]);
    workbook.sheets.set("Fit", sheet);
    await after(workbook, "Fit!E5", irf([3, 4]));
    expect(pictures(workbook)).toEqual(["3,4"]);
  });
});

describe("the records", () => {
  test("of a later version are left as they are", async () => {
    const workbook = await charted(false);
    const later = JSON.stringify({ ...JSON.parse(await workbook.settings.load("panelsheet.charts")), version: 99 });
    await workbook.settings.save("panelsheet.charts", later);
    await after(workbook, "Fit!E5", irf([3, 4]));
    await placeCharts(workbook, { formula: workbook.enter("Other!A1", irf([1])), at: AT });
    expect(await workbook.settings.load("panelsheet.charts")).toBe(later);
  });

  test.each(["{", "null", '{"version":1,"records":[null,{}]}'])("that read %s are started afresh", async (text) => {
    const workbook = paperWorkbook({ hasNativeCharts: false });
    await workbook.settings.save("panelsheet.charts", text);
    await placeCharts(workbook, { formula: workbook.enter("Fit!E5", irf([1])), at: AT });
    await after(workbook, "Fit!E5", irf([2]));
    expect(pictures(workbook)).toEqual(["2"]);
  });
});

test("the watcher catches up at the start, follows each calculation, reports a failure, and stops", async () => {
  const workbook = await charted(false);
  const shows = (picture) => eventually(() => expect(pictures(workbook)).toEqual([picture]));
  workbook.enter("Fit!E5", irf([3]));
  const onError = jest.fn();
  const stop = keepChartsCurrent(workbook, onError);
  await shows("3");

  workbook.enter("Fit!E5", BUSY);
  await shows(expect.stringContaining("being calculated"));

  jest.spyOn(workbook, "putChart").mockRejectedValueOnce(new Error("Try later."));
  workbook.enter("Fit!E5", irf([4]));
  await eventually(() => expect(onError).toHaveBeenCalledWith(new Error("Try later.")));
  workbook.enter("Fit!E5", irf([5]));
  await shows("5");

  stop();
  await eventually(() => expect(workbook.listeners.size).toBe(0));
});
