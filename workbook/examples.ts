import type { Cell, Table } from "../src/base/cells";

export interface Example {
  /** The name of its sheet, on which the data starts at A1. */
  readonly sheet: string;
  readonly title: string;
  readonly credit: string;
  load(): Promise<Table>;
}

/** Our example files hold no quoted fields, so they need no CSV parser. */
function tableOf({ default: text }: { default: string }): Table {
  const toCell = (field: string): Cell => (field === "" ? null : Number.isNaN(Number(field)) ? field : Number(field));
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").map(toCell));
}

export const EXAMPLES: readonly Example[] = [
  {
    sheet: "Grunfeld",
    title: "Investment by 11 US firms, 1935–54",
    credit: "Grunfeld's data. Public domain, as distributed with statsmodels.",
    load: () => import("../examples/grunfeld.csv").then(tableOf),
  },
  {
    sheet: "Macro",
    title: "US quarterly series, 1959–2009",
    credit: "FRED and the Bureau of Labor Statistics. Public domain; compiled for statsmodels by Skipper Seabold.",
    load: () => import("../examples/us_macro.csv").then(tableOf),
  },
  {
    sheet: "Firms",
    title: "Simulated firms with a smooth transition",
    credit: "Simulated, with γ = 4 and c = 1.5.",
    load: () => import("../examples/firms.csv").then(tableOf),
  },
  {
    sheet: "TwoSwitch",
    title: "Simulated units with two switches",
    credit: "Simulated, with γ = 3 and switches at −1 and 0.8.",
    load: () => import("../examples/two_switch.csv").then(tableOf),
  },
  {
    sheet: "Inflation",
    title: "Simulated growth with two transitions",
    credit: "Simulated: growth has transitions at inflation of 4 and 10; jobs has the first, and one at debt of 65.",
    load: () => import("../examples/inflation_growth.csv").then(tableOf),
  },
  {
    sheet: "Saving",
    title: "Simulated investment with endogenous saving",
    credit: "Simulated: saving's coefficient falls around openness of 75. dependency and windfall instrument saving.",
    load: () => import("../examples/saving.csv").then(tableOf),
  },
  {
    sheet: "Countries",
    title: "Simulated countries hit by a shock",
    credit: "Simulated and unbalanced: gdp falls after the shock, and further after a recession year.",
    load: () => import("../examples/countries.csv").then(tableOf),
  },
  {
    sheet: "Stores",
    title: "Simulated stores that adopt a loyalty scheme",
    credit: "Simulated: on average, sales rise by 2.2, 4.4, 6.6 and then 8.8 in the years from adoption.",
    load: () => import("../examples/stores.csv").then(tableOf),
  },
  {
    sheet: "Dynamic",
    title: "Simulated firms with persistent output",
    credit: "Simulated: tax instruments wage.",
    load: () => import("../examples/dynamic.csv").then(tableOf),
  },
];
