import { type Cell, cellText, type Table } from "../../base/cells";
import type { Parameters } from "../declaration";
import { decimalsFor, fixed, type PaperStyle, starsLegend } from "./numbers";

/** The summary's items that a paper reports, where a model has them. */
const COUNTS = ["Observations", "Fewest observations", "Units", "Clusters"];
const FIGURES = ["R2", "Pseudo R2", "AIC", "BIC", "First-stage F"];
const TESTS = ["Sargan-Hansen p", "AR(1) p", "AR(2) p"];

/** The rows under the estimates: the sample, the fit, the model and its errors. One that doesn't apply is left out. */
export function footOf(summary: Table, parameters: Parameters, style: PaperStyle): [string, Cell][] {
  const items = new Map(summary.slice(1).map(([item, value]) => [cellText(item), value]));
  const text = (name: string): string => cellText(items.get(name) ?? "");
  const inWords = (option: string): string => {
    const parameter = parameters[option];
    return (parameter && "keywords" in parameter && parameter.keywordLabels?.[text(option)]) || text(option);
  };
  const figure = (name: string): string => (items.has(name) ? fixed(items.get(name), style.digits) : "");

  const [model, family] = [text("model"), text("Function").split(".")[0]];
  // A function without the option has unit effects if it has units.
  const hasEffects = model ? !["pooled", "fd", "between"].includes(model) : items.has("Units");
  const effects = hasEffects ? inWords("effects") || "Unit" : items.has("Units") ? "None" : "";
  const errors = text("cluster")
    ? `Clustered by ${text("cluster")}`
    : inWords("se") || (family === "PSTR" ? "Clustered by unit" : "");
  const details = [
    text("inference") === "stata" ? "as Stata" : text("hc") !== "HC0" && text("hc"),
    Number.isFinite(items.get("bandwidth")) && `${text("bandwidth")} lags`,
  ].filter(Boolean);
  const ssr = items.get("SSR");

  const rows: [string, Cell | undefined][] = [
    ...COUNTS.map((name): [string, Cell | undefined] => [name, items.get(name)]),
    ...FIGURES.map((name): [string, Cell] => [name === "R2" && model === "within" ? "Within R2" : name, figure(name)]),
    ["SSR", family === "PSTR" ? fixed(ssr, decimalsFor(ssr, style.digits)) : ""],
    ["Model", text("quantile") ? `Quantile ${text("quantile")}` : inWords("model")],
    ["Effects", [effects, text("absorb")].filter(Boolean).join(", ")],
    ["Weights", text("weights")],
    ["Instrumented by", text("instruments")],
    ["Standard errors", errors && details.length > 0 ? `${errors} (${details.join(", ")})` : errors],
    ["Instruments", items.get("Instruments")],
    ...TESTS.map((name): [string, Cell] => [name, figure(name)]),
    ["Stars", starsLegend(style)],
  ];
  return rows.filter((row): row is [string, Cell] => row[1] !== undefined && row[1] !== "");
}
