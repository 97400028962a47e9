import { checkRegressorCount, LIMITS, withCommas } from "../../base/limits";
import type { Header } from "../header/header";
import type { SheetColumn } from "../sheet-column";
import { callPlans, everyChoice } from "./calls";
import { columnAt, placed, plainColumns, refuseMistypedHeader } from "./columns";
import { comparisonPlan, type ComparisonSetting, isQuoted, type Side } from "./comparisons";
import type { Definitions } from "./definitions";
import { type CallScope, columnPlan, type Evaluation, numberPlan, ShortKeys, type TermPlan } from "./plan";
import { rowPlan } from "./row-by-row";
import { termFor } from "./scan";
import { holdsText } from "./sheet-rows";
import { faultAt, type SyntaxOf, type TermSyntax, textAt } from "./syntax";
import { isComparison } from "./vocabulary";

/** Looks up the names in parsed terms, and gives one plan for each term that they stand for. */
export class Planner implements CallScope, ComparisonSetting {
  readonly keys: ShortKeys = new ShortKeys();
  readonly top: number;
  private readonly columns: Map<SheetColumn, TermPlan> = new Map();
  private readonly named: Map<TermSyntax, TermPlan> = new Map();
  private depth: number = 0;

  constructor(
    private readonly header: Header,
    private readonly definitions: Definitions,
    readonly data: Evaluation,
    readonly timeColumns: readonly SheetColumn[],
  ) {
    this.top = header.end;
  }

  plans(syntax: TermSyntax): TermPlan[] {
    try {
      const plans = ++this.depth > LIMITS.termOperations ? undefined : this.expand(syntax);
      if (plans?.every(({ depth }) => depth <= LIMITS.termOperations)) return plans;
    } finally {
      this.depth--;
    }
    const problem = `chains too many operations: the limit is ${LIMITS.termOperations}`;
    throw faultAt(syntax.place, problem, "Build a part of it with PANEL.COMPUTE.");
  }

  /** As `plans`, where a bare number can only be a mistyped header. */
  variables(syntax: TermSyntax): TermPlan[] {
    if (syntax.kind === "number") columnAt(syntax.place, textAt(syntax.place), this.header);
    return this.plans(syntax);
  }

  private expand(syntax: TermSyntax): TermPlan[] {
    const { place } = syntax;
    switch (syntax.kind) {
      case "column": {
        const definition = this.definitions.get(syntax.name);
        if (definition) return this.plans(definition);
        return [this.column(columnAt(place, syntax.name, this.header, this.definitions.names))];
      }
      case "span":
        return (plainColumns(syntax, this.header) ?? []).map((column) => this.column(column));
      case "number":
        return [numberPlan(syntax.value, textAt(place).replace(/[\s()]/g, ""))];
      case "text":
        throw faultAt(
          place,
          "has text that is compared with nothing",
          "Write column = 'text', or a header in [brackets].",
        );
      case "named":
        return [this.namedPlan(syntax)];
      case "unary":
        return this.operands(syntax.of).map((of) =>
          syntax.operator === "not"
            ? rowPlan(this.keys, "not", `not ${of.name}`, [of])
            : rowPlan(this.keys, "negate", `-${of.name}`, [of]),
        );
      case "binary":
        return this.binary(syntax);
      case "in":
        return this.membership(syntax);
      case "call":
        return callPlans(this, syntax);
    }
  }

  private column(column: SheetColumn): TermPlan {
    const plan = this.columns.get(column) ?? columnPlan(column, holdsText(column, this.top));
    this.columns.set(column, plan);
    return plan;
  }

  private namedPlan(syntax: SyntaxOf<"named">): TermPlan {
    const known = this.named.get(syntax);
    if (known) return known;
    refuseMistypedHeader(syntax, this.header);
    const plans = this.plans(syntax.of);
    if (plans.length > 1) {
      throw faultAt(syntax.place, `gives one name to ${withCommas(plans.length)} terms`, "Name each on its own.");
    }
    const plan = { ...plans[0], name: syntax.name, asOperand: undefined, isKept: true };
    this.named.set(syntax, plan);
    return plan;
  }

  /** The plans, named as they print beside an operator. */
  operands(syntax: TermSyntax): TermPlan[] {
    const isBracketed = syntax.kind === "column" && syntax.isBracketed;
    return this.plans(syntax).map((plan) => {
      const bare = isBracketed ? termFor(plan.name) : plan.name;
      return { ...plan, name: syntax.inParentheses ? `(${bare})` : (plan.asOperand ?? bare) };
    });
  }

  private sides(syntax: TermSyntax): Side[] {
    return syntax.kind === "text" ? [syntax] : this.operands(syntax);
  }

  private binary({ operator, left, right, place }: SyntaxOf<"binary">): TermPlan[] {
    const nameOf = (sides: readonly Side[]): string => {
      const sign = operator === "and" || operator === "or" ? ` ${operator} ` : operator;
      const name = sides.map(printed).join(sign);
      // A ratio of two columns mustn't pass for a column debt/gdp.
      if (name.length > 200 || !this.header.has(name)) return name;
      return sides
        .map((side) => ("column" in side && !/^[[(]/.test(side.name) ? `[${side.name}]` : printed(side)))
        .join(sign);
    };
    if (isComparison(operator)) {
      const pairs = everyChoice([this.sides(left), this.sides(right)], place);
      return pairs.map((pair) => comparisonPlan(this, operator, nameOf(pair), pair, place));
    }
    const pairs = everyChoice([this.operands(left), this.operands(right)], place);
    return pairs.map((pair) => rowPlan(this.keys, operator, nameOf(pair), pair));
  }

  private membership({ of, among, place }: SyntaxOf<"in">): TermPlan[] {
    const members = among.flatMap((member) => this.sides(member));
    const sides = this.sides(of);
    placed(place, () => checkRegressorCount(sides.length * Math.ceil(members.length / LIMITS.termOperations)));
    return sides.map((side) => {
      const name = `${printed(side)} in (${members.map(printed).join()})`;
      const tests = members.map((member) => comparisonPlan(this, "=", name, [side, member], place));
      return tests.reduce((any, test) => rowPlan(this.keys, "or", name, [any, test]));
    });
  }
}

const printed = (side: Side): string => (isQuoted(side) ? `'${side.value.replaceAll("'", "''")}'` : side.name);
