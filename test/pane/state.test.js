const { lpDesign } = require("../../taskpane/lp/design");
const { lpTables } = require("../../taskpane/lp/report");
const { openState, withProject } = require("../../taskpane/state/pane-state");
const { pstrReport } = require("../../taskpane/pstr/report");
const { WIZARDS } = require("../../taskpane/wizards");
const FIRST_VERSION = require("./fixtures/state-1.json");

function storeWith(text) {
  const saved = new Map([["panelsheet.pane", text]]);
  return { load: async (key) => saved.get(key), save: async (key, value) => void saved.set(key, value) };
}

// Workbooks hold this state. Never edit the fixture: a later version must still open it.
test("the choices that version 1 saved still give the same models", async () => {
  const { state } = await openState(WIZARDS, storeWith(JSON.stringify(FIRST_VERSION)));
  const [firms, countries] = state.projects;
  expect(state.tab).toBe("PSTR");

  const { tables } = pstrReport(firms.pstr, firms.keys);
  expect(
    Object.assign({}, ...tables.find(({ heading }) => heading === "Estimates").groups.map(({ settings }) => settings)),
  ).toMatchObject({
    unit: "firm",
    time: "year",
    y: "invest",
    x: "q, cashflow, debt",
    q: "q",
    controls: "size",
    m: 1,
  });
  expect(tables.map(({ heading }) => heading)).toContain("Bootstrap test of linearity");
  expect(firms.styles.coefficients.title).toBe("Slopes");

  const design = lpDesign(countries.lp, countries.keys);
  expect(design.declaration.name).toBe("LP.PANEL");
  expect(lpTables(design).irf.groups[0].settings).toMatchObject({
    responses: "gdp",
    shock: "shock",
    state: "recession",
    horizon: 6,
    joint: true,
  });
  expect(countries.source).toMatchObject({ named: { name: "World" }, byName: true });
});

test("version 1's Regression task opens as the Regression tab, with all its choices", async () => {
  const projects = FIRST_VERSION.projects.map((own) => ({ ...own, data: { ...own.data, task: "Regression" } }));
  const opened = async (tab) =>
    (await openState(WIZARDS, storeWith(JSON.stringify({ version: 1, tab, projects })))).state;
  expect(await opened("Data")).toEqual({ tab: "Regression", projects: FIRST_VERSION.projects });
  expect((await opened("PSTR")).tab).toBe("PSTR");
});

test("what is saved comes back", async () => {
  const store = storeWith(undefined);
  const state = { tab: "Workbook", projects: FIRST_VERSION.projects };
  await (await openState(WIZARDS, store)).save(state);
  expect((await openState(WIZARDS, store)).state).toEqual(state);
});

test("a later version's state, or one that can't be loaded, is never saved over", async () => {
  const failing = { load: () => Promise.reject(new Error("busy")) };
  for (const store of [storeWith(JSON.stringify({ ...FIRST_VERSION, version: 2 })), failing]) {
    expect(await openState(WIZARDS, store)).toEqual({ state: { tab: "Data", projects: [] } });
  }
});

test.each(["{", "null", "7", '{"version":1,"tab":"Data","projects":[null,{}]}', '{"version":1,"tab":"?"}'])(
  "the damaged state %s gives a fresh start",
  async (text) => expect((await openState(WIZARDS, storeWith(text))).state).toEqual({ tab: "Data", projects: [] }),
);

describe("incomplete choices", () => {
  const [firms, countries] = FIRST_VERSION.projects;
  const opened = async (change, tab = "PSTR") => {
    const text = JSON.stringify({ version: 1, tab, projects: [{ ...firms, ...change }, countries] });
    return (await openState(WIZARDS, storeWith(text))).state.projects;
  };

  test.each([
    { keys: undefined, lp: undefined },
    { keys: { unit: "firm" } },
    { source: { area: { sheet: "Firms" } } },
    { source: { ...firms.source, named: {} } },
  ])("a project that doesn't say what its data is, as with %j, is dropped alone", async (change) => {
    expect(await opened(change)).toEqual([countries]);
  });

  test.each([undefined, null, 7])("a wizard's choice that is %j gives way to a blank one", async (damage) => {
    const [mended] = await opened({ lp: damage, styles: damage, pstr: { ...firms.pstr, extras: damage } });
    expect(mended).toEqual({
      ...firms,
      lp: { ...firms.lp, settings: {} },
      styles: {},
      pstr: { ...firms.pstr, extras: [] },
    });
  });

  test("an optional part that is incomplete is left out", async () => {
    const data = { ...firms.data, join: { settings: {} }, regressionTable: { before: [] }, newData: {} };
    const pstr = { ...firms.pstr, opened: {}, described: { name: "PANEL.DESCRIBE" }, selection: null };
    expect(await opened({ data, pstr, styles: { ...firms.styles, units: null } })).toEqual([firms, countries]);
  });

  test("an unknown tab costs no choices", async () => expect(await opened({}, "?")).toEqual([firms, countries]));
});

test("only the latest few ranges of data are remembered", () => {
  const ids = [...Array(20).keys()];
  const { projects } = ids.reduce((state, id) => withProject(state, { id }, () => false), { projects: [] });
  expect(projects.map(({ id }) => id)).toEqual(ids.slice(-8).reverse());
});
