// What users have written formulas and programs against. released.json may only grow: after adding to the product,
// run this test with PIN_CONTRACT=1 to add the new parts to it.
const { writeFileSync } = require("node:fs");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { optionsOf } = require("../../src/formulas/declaration");
const { generalHelp } = require("../../node/cli/help");
const { requiredCount } = require("../../workbook/function-names");
const { runTyped } = require("../support/formula");
const released = require("./released.json");

/** Further options that bring out the tables, columns and items that only some models have. */
const VARIANTS = {
  "PSTR.BOOTSTRAP": [["test", "threshold"]],
  "LP.IRF": [["state", "realint", "horizon", 1]],
  "LP.SHOCK": [["state", "realint", "instruments", "infl", "joint", true, "horizon", 1]],
  "LP.PANEL": [["state", "recession", "instruments", "instrument", "joint", true, "horizon", 1]],
  "LP.QUANTILE": [["state", "diff(log(value))", "horizon", 1]],
  "PANEL.REGRESS": [
    ["effects", "time"],
    ["model", "random"],
    ["model", "random", "effects", "twoways"],
    ["model", "gmm-system", "gmmlags", "2:2"],
    ["model", "gmm-system", "gmmlags", "2:2", "gmmstyle", "xtabond2"],
    ["endogenous", "value", "instruments", "lag(value)"],
    ["quantile", 0.5],
    ["inference", "modern", "combine", "value + capital"],
  ],
};

/** Each table's headers, or for an `Item, Value` table its items too. A table that a model lacks is left out. */
function layoutsOf({ name, example, tables, streaming, options, arguments: positional }) {
  if (Object.keys(tables).length === 0) return {};
  // Where the example leaves out a last argument, its first table is pinned as it stands, and `show` follows a blank.
  const omitsLast = Object.values(positional).at(-1).predatesOptions;
  const optionsFor = (variant, show) => {
    if (Object.keys(options).length === 0 || (omitsLast && show === Object.keys(tables)[0])) return [];
    return [...(omitsLast ? [""] : []), ...variant, "show", show];
  };
  // Examples ask for modern inference, which released formulas didn't.
  const plain = "inference" in options ? ["inference", "classic"] : [];
  const layouts = [[], ...(VARIANTS[name] ?? [])].flatMap((variant) =>
    Object.keys(tables).flatMap((show) => {
      const more = optionsFor(variant, show);
      try {
        const [header, ...rows] = runTyped(example, ...plain, ...more, ...(streaming ? ["reps", 3] : []));
        return [[more.join(" "), { header, ...(header[0] === "Item" ? { items: rows.map(([item]) => item) } : {}) }]];
      } catch (error) {
        if (error.name === "InputError") return [];
        throw error;
      }
    }),
  );
  return Object.fromEntries(layouts);
}

const pinned = (parameters) =>
  Object.entries(parameters).map(([name, { kind, optional, predatesOptions, default: usual, keywords }]) => [
    name,
    JSON.parse(JSON.stringify({ kind, optional, predatesOptions, default: usual, keywords })),
  ]);

const current = {
  exports: Object.keys(require("../..")).sort(),
  flags: [...new Set(generalHelp().match(/--[a-z]+|panelsheet start/g))].sort(),
  functions: Object.fromEntries(
    CATALOGUE.map((declaration) => [
      declaration.name,
      {
        arguments: pinned(declaration.arguments),
        options: Object.fromEntries(pinned(optionsOf(declaration))),
        layouts: layoutsOf(declaration),
      },
    ]),
  ),
};

/** The members of `list` that are in `old`, in the order of `list`. */
const survivors = (list, old) => list?.filter((member) => old.includes(member));

function expectKept(now, then) {
  expect(now).toBeDefined();
  // A list of terms takes whatever one term did.
  const kind = then.kind === "term" && now.kind === "terms" ? then.kind : now.kind;
  expect({ ...now, kind, keywords: then.keywords && survivors(now.keywords, then.keywords) }).toMatchObject(then);
}

test("every released export and flag is still there", () => {
  expect(current.exports).toEqual(expect.arrayContaining(released.exports));
  expect(current.flags).toEqual(expect.arrayContaining(released.flags));
});

test.each(Object.entries(released.functions))("%s keeps its arguments, options and tables", (name, then) => {
  const now = current.functions[name];
  const namesOf = (parameters) => parameters.map(([own]) => own);
  expect(namesOf(now.arguments).slice(0, then.arguments.length)).toEqual(namesOf(then.arguments));
  then.arguments.forEach(([, parameter], place) => expectKept(now.arguments[place][1], parameter));
  // A new argument would take the place of the first option, or break calls that leave it out.
  const added = now.arguments.slice(then.arguments.length);
  expect(added.filter(([, { optional }]) => !optional || Object.keys(then.options).length > 0)).toEqual([]);

  for (const [option, parameter] of Object.entries(then.options)) expectKept(now.options[option], parameter);
  for (const [call, { header, items }] of Object.entries(then.layouts)) {
    // Formulas reach columns by position, so new ones go after these.
    expect([call, now.layouts[call]?.header.slice(0, header.length)]).toEqual([call, header]);
    if (items) expect(now.layouts[call].items).toEqual(expect.arrayContaining(items));
  }
});

test.each(CATALOGUE.filter(({ tables }) => Object.keys(tables).length > 0).map((own) => [own.name, own]))(
  "%s has the columns that it declares",
  (name, { tables }) => {
    const layouts = Object.entries(current.functions[name].layouts);
    for (const [show, { columns }] of Object.entries(tables)) {
      const [, { header }] = layouts.find(([call]) => call.endsWith(`show ${show}`)) ?? layouts[0];
      expect(survivors(header, columns)).toEqual(columns);
    }
  },
);

if (process.env.PIN_CONTRACT) {
  const lines = Object.entries(current.functions).map(
    ([name, own]) => `${JSON.stringify(name)}:${JSON.stringify(own)}`,
  );
  const head = JSON.stringify({ exports: current.exports, flags: current.flags }).slice(0, -1);
  afterAll(() => writeFileSync(`${__dirname}/released.json`, `${head},"functions":{\n${lines.join(",\n")}\n}}\n`));
}

test.each(Object.entries(released.functions))("Excel requires no more of %s's arguments than it did", (name, was) => {
  const required = requiredCount({ arguments: Object.fromEntries(was.arguments), options: was.options });
  expect(requiredCount(CATALOGUE.find((declaration) => declaration.name === name))).toBeLessThanOrEqual(required);
});
