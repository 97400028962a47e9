import { nearest } from "../../base/wording";
import { isNumeral, termFor } from "./scan";
import type { IsName } from "./syntax";
import { isTermFunction, TERM_FUNCTIONS } from "./vocabulary";

/** Functions of R, Stata, gretl, EViews and Excel, with $ for what they hold. */
const FOREIGN_FUNCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "factor as.factor c dummify": "dummies($)",
    i: "$",
    "d delta δ": "diff($)",
    "l shift lags": "lag($)",
    f: "lead($)",
    "dlog ldiff": "diff(log($))",
    "ifelse cond": "if($)",
    "is.na isna isblank mi": "missing($)",
    "scale std standardise": "standardize($)",
    "average avg": "mean($)",
    "stdev stdev.s": "sd($)",
    cumsum: "cum($)",
    pmax: "max($)",
    pmin: "min($)",
  }).flatMap(([words, form]) => words.split(" ").map((word) => [word, form] as const)),
);

/** How to write what another program's operator means, if the text holds one. */
export function foreignOperator(text: string): string | undefined {
  if (/%in%/i.test(text)) return "Write x in (a, b).";
  if (text.includes("~")) return "Give the dependent variable on its own, and separate the other terms with commas.";
  if (/[&|]|^!/.test(text)) return "For &, | and !, write and, or and not.";
  return text.includes(";") ? "Separate terms, and a function's arguments, with commas." : undefined;
}

/** What to write for a name that no header matches, if it is another program's way to write a term. */
export function translation(name: string, isName: IsName): string | undefined {
  const term = interaction(name, isName) ?? fromStata(name, isName) ?? fromCall(name, isName);
  if (term !== undefined) return `Write it as ${term}.`;
  const [, word, inside] = /^([\p{L}\d._]+)\s*\(([^,]*)[^]*\)$/u.exec(name) ?? [];
  if (word === undefined || !isName(inside) || isName(word)) return undefined;
  if (word.toLowerCase() === "sum")
    return "For a moving sum write movsum(x, 0:3), for a running one cum(x), and otherwise a + b.";
  const meant = nearest(word, Object.keys(TERM_FUNCTIONS)) ?? "";
  return `There is no function ${word}: the nearest is ${isTermFunction(meant) ? TERM_FUNCTIONS[meant].form : meant}.`;
}

/** Advice for a name that may be several things run together. */
export function separationAdvice(name: string, isName: IsName): string | undefined {
  const [first, ...others] = name.split(/[\s;&|~%!]+/).filter(Boolean);
  const [, factor, rest] = /^([\d.]+)\s*(\D[^]*)$/.exec(name) ?? [];
  if (rest !== undefined && isName(rest)) return `Write a product as ${factor}*${termFor(rest)}.`;
  if (first === undefined || !(isName(first) || isNumeral(first))) return undefined;
  return foreignOperator(name) ?? (others.length > 0 && isName(first) ? "Separate terms with commas." : undefined);
}

/** Stata's a#b, and a##b with both main effects. */
function interaction(name: string, isName: IsName): string | undefined {
  const factors = name.split(/##?/).map((part) => (isName(part) ? termFor(part) : fromStata(part.trim(), isName)));
  if (factors.length < 2 || factors.length > 4 || factors.includes(undefined)) return undefined;
  return [...(name.includes("##") ? new Set(factors) : []), factors.join("*")].join(", ");
}

/** L.x, L2.x, L(1/4).x, LD.x, F.x, S12.x, i.x and c.x. */
function fromStata(name: string, isName: IsName): string | undefined {
  const [, prefix, column] = /^((?:[lfdsic](?:\d{1,3}|\(\d+\/\d+\))?\.?){1,4})\.([^]+)$/i.exec(name) ?? [];
  if (prefix === undefined || !isName(column)) return undefined;
  const steps = [...prefix.toLowerCase().matchAll(/([a-z])\(?([\d/]*)/g)];
  return steps.reduceRight((term, [, letter, count]) => {
    const periods = count === "" ? "" : `, ${count.replace("/", ":")}`;
    if (letter === "c" || letter === "i") return letter === "c" ? term : `dummies(${term})`;
    // D2 is the difference of the difference; S2 is the difference over two periods.
    if (letter === "d") return count === "2" ? `diff(diff(${term}))` : `diff(${term})`;
    return `${letter === "l" ? "lag" : letter === "f" ? "lead" : "diff"}(${term}${periods})`;
  }, termFor(column));
}

/** factor(x), I(x^2) and the like; and x(-1) or x(-1 to -4), as gretl and EViews write lags. */
function fromCall(name: string, isName: IsName): string | undefined {
  const [, column, first, last] = /^([^]+)\(\s*([-+]?\d+)(?:\s*to\s*([-+]?\d+))?\s*\)$/i.exec(name) ?? [];
  if (column !== undefined && isName(column)) {
    const isLead = Number(first) > 0;
    const periods = [first, last].flatMap((end) => (end === undefined ? [] : Number(end) * (isLead ? 1 : -1) + 0));
    return `${isLead ? "lead" : "lag"}(${termFor(column)}${periods.join() === "1" ? "" : `, ${periods.join(":")}`})`;
  }
  const [, word = "", inside = ""] = /^([\p{L}.]+)\s*\(([^]{1,200})\)$/u.exec(name) ?? [];
  return FOREIGN_FUNCTIONS.get(word.toLowerCase())?.replace("$", () => inside.trim());
}
