import { InputError } from "../../base/errors";
import { checkRegressorCount, withCommas } from "../../base/limits";
import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import { nameKey } from "../names";
import type { SheetColumn } from "../sheet-column";
import { type Term, TermNames } from "../term";
import { Definitions, type TermLists } from "./definitions";
import { Evaluation, type TermPlan } from "./plan";
import { Planner } from "./planner";
import type { TermRows } from "./rows";
import { termFor } from "./scan";
import { faultAt, type TermSyntax, textAt } from "./syntax";

/** Beyond these, squares overflow or vanish. */
const MAGNITUDES = { least: 1e-150, greatest: 1e150 };

/** Turns a call's texts into terms on the data's rows, building each only once. */
export class TermBuilder {
  readonly evaluation: Evaluation;
  private readonly definitions: Definitions;
  private readonly planner: Planner;
  private readonly names: TermNames = new TermNames();
  private readonly built: Map<string, Term> = new Map();

  constructor(header: Header, rows: TermRows, lists: TermLists, timeColumns: readonly SheetColumn[]) {
    this.evaluation = new Evaluation(rows);
    this.definitions = new Definitions(header, lists);
    this.planner = new Planner(header, this.definitions, this.evaluation, timeColumns);
  }

  parse(texts: readonly string[], role: string): TermSyntax[] {
    return this.definitions.parse(texts, role);
  }

  /** What the items stand for, within the limit on regressors. Nothing is built yet. */
  plans(items: readonly TermSyntax[]): TermPlan[] {
    refuseInteractions(items);
    const plans: TermPlan[] = [];
    for (const item of items) {
      plans.push(...this.planner.variables(item));
      checkRegressorCount(plans.length);
    }
    return plans;
  }

  /** The plan of a text that must give exactly one term. */
  onePlan(texts: readonly string[], role: string, remedy: string = "Name one."): TermPlan {
    const plans = this.plans(this.parse(texts, role));
    if (plans.length === 1) return plans[0];
    throw new InputError(
      `"${role}" takes one term, but ${quote(texts.join(", "))} gives ${withCommas(plans.length)}. ${remedy}`,
      role,
    );
  }

  /** The term on the data's rows. */
  term(plan: TermPlan): Term {
    const name = this.names.nameOf(plan);
    const term = this.built.get(name) ?? this.termOn(this.evaluation, plan);
    this.built.set(name, term);
    return term;
  }

  termOn(rows: Evaluation, plan: TermPlan, lag?: number): Term {
    const values = rows.values(plan, lag, true);
    if (!plan.column) checkMagnitude(plan.name, values);
    return { name: this.names.nameOf(plan), key: plan.key, lagOf: plan.lagOf, reads: plan.reads, values };
  }

  /** 1 for each row where the condition is true; 0 where it is false or missing. */
  condition(texts: readonly string[], role: string): Uint8Array {
    const values = this.evaluation.values(this.onePlan(texts, role, `Join conditions with "and" or "or".`));
    const mask = new Uint8Array(values.length);
    for (let row = 0; row < mask.length; row++) mask[row] = values[row] > 0 || values[row] < 0 ? 1 : 0;
    return mask;
  }

  /** Refuses any fault in the option `define`, whether or not a term uses the name. */
  checkDefinitions(texts: readonly string[]): void {
    for (const item of this.parse(texts, "define")) {
      if (item.kind !== "named") throw faultAt(item.place, "has a term without a name", `Add "as" and a name.`);
      this.planner.plans(item);
    }
  }
}

/** In R, `a, b, a:b` adds the product. Here it would repeat both columns and add all between them. */
export function refuseInteractions(items: readonly TermSyntax[]): void {
  const alone = new Set(items.flatMap((item) => (item.kind === "column" ? nameKey(item.name) : [])));
  for (const item of items) {
    if (item.kind !== "span" || nameKey(item.first) === nameKey(item.last)) continue;
    if (!alone.has(nameKey(item.first)) || !alone.has(nameKey(item.last))) continue;
    throw faultAt(
      item.place,
      `lists both ends of ${quote(textAt(item.place))}, which means every column from the one to the other`,
      `For their interaction, write ${termFor(item.first)}*${termFor(item.last)}. For the span, list it alone.`,
    );
  }
}

function checkMagnitude(name: string, values: Float64Array): void {
  let largest = 0;
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row]) > largest) largest = Math.abs(values[row]);
  if (largest === 0 || (largest >= MAGNITUDES.least && largest <= MAGNITUDES.greatest)) return;
  throw new InputError(
    `The values of ${quote(name)} are of the order of ${largest.toExponential(0)}, and the limit is ` +
      `${largest > 1 ? "1e150" : "1e-150"}. Rescale that term.`,
  );
}
