import { InputError } from "../../base/errors";
import { nearest, quote } from "../../base/wording";
import type { TermTexts } from "../../data/dataset";
import { nameKey } from "../../data/names";
import { isSameTerm, type Term } from "../../data/term";
import { faultAt, type SyntaxOf, type TermSyntax, textAt } from "../../data/terms/syntax";
import { note } from "../../notes/note";
import { DERIVATIVES, differentiate, type Differentiated } from "../../numeric/derivatives";
import { type Draft, withDataNotes } from "../tables";
import { type Combination, estimatesTable } from "./coefficients";
import type { Estimate, RegressionCall } from "./estimate";

/** A part of a product. */
interface Factor {
  readonly syntax: TermSyntax;
  readonly operator: "*" | "/";
}

/** The expressions of `combine`, in which a term stands for its coefficient. */
export function combinationsTable(call: RegressionCall, estimate: Estimate, texts: TermTexts): Draft {
  // Recognising a term builds it on the data, and what that finds, such as a division by zero, is no news of the fit.
  const notes = estimate.dataset.notes();
  return withDataNotes(estimatesTable(call, estimate, readCombinations(estimate, texts)), { notes: () => notes });
}

function readCombinations(estimate: Estimate, texts: TermTexts): Combination[] {
  const { dataset, fit } = estimate;
  const items = dataset.parse(texts, "combine");
  const reader = new CombinationReader(estimate, items);
  return items.map((item) => {
    const { value, gradient } = reader.read(item);
    const name = item.kind === "named" ? item.name : (reader.termOf(item)?.name ?? textAt(item.place));
    const dropped = fit.names.filter((_, j) => gradient[j] !== 0 && Number.isNaN(fit.coefficients[j]));
    if (Number.isFinite(value) && gradient.every(Number.isFinite)) return { name, value, gradient };
    const problem = dropped.length > 0 ? note("combinesDropped", { terms: dropped }) : note("combinationNotFinite");
    return { name, value: NaN, gradient: new Float64Array(gradient.length), problem };
  });
}

class CombinationReader {
  private readonly named: Map<string, TermSyntax>;
  private readonly known: Map<TermSyntax, Differentiated> = new Map();

  constructor(
    private readonly estimate: Estimate,
    items: readonly TermSyntax[],
  ) {
    this.named = new Map(items.flatMap((item) => (item.kind === "named" ? [[nameKey(item.name), item.of]] : [])));
  }

  read(syntax: TermSyntax): Differentiated {
    const result = this.known.get(syntax) ?? this.coefficientOf(syntax) ?? this.compute(syntax);
    this.known.set(syntax, result);
    return result;
  }

  /** The one term that this would be among the regressors. */
  termOf(syntax: TermSyntax): Term | undefined {
    try {
      const terms = this.estimate.dataset.build([syntax]);
      return terms.length === 1 ? terms[0] : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private compute(syntax: TermSyntax): Differentiated {
    if (syntax.kind === "number") return this.constant(syntax.value);
    if (syntax.kind === "named") return this.read(syntax.of);
    const definition = syntax.kind === "column" && this.named.get(nameKey(syntax.name));
    if (definition) return this.read(definition);
    if (isProduct(syntax)) return this.product(factorsOf(syntax));
    const [operation, operands] =
      syntax.kind === "binary"
        ? [syntax.operator, [syntax.left, syntax.right]]
        : syntax.kind === "call"
          ? [syntax.name, syntax.operands]
          : ["", []];
    if (!Object.hasOwn(DERIVATIVES, operation)) throw this.stranger(syntax);
    const [first, ...others] = operands.map((operand) => this.read(operand));
    const rule = DERIVATIVES[operation];
    return others.length === 0 ? differentiate(rule, first) : others.reduce((a, b) => differentiate(rule, a, b), first);
  }

  /** In `2*a*b`, the longest run of factors that is a term, such as `a*b`, stands for that term's coefficient. */
  private product(factors: readonly Factor[]): Differentiated {
    let result = this.constant(1);
    for (let first = 0; first < factors.length; first++) {
      const { syntax, operator } = factors[first];
      let part: Differentiated | undefined;
      for (let last = factors.length - 1; last > first && operator === "*" && !part; last--) {
        part = this.coefficientOf(productOf(factors.slice(first, last + 1)));
        if (part) first = last;
      }
      result = differentiate(DERIVATIVES[operator], result, part ?? this.read(syntax));
    }
    return result;
  }

  /** A term is found by its name in the results, by what it is, or else by its values, as `b*a` is for `a*b`. */
  private coefficientOf(syntax: TermSyntax): Differentiated | undefined {
    if (syntax.kind === "number" || syntax.kind === "named") return undefined;
    const { fit, design } = this.estimate;
    let place = syntax.kind === "column" ? fit.names.findIndex((name) => nameKey(name) === nameKey(syntax.name)) : -1;
    const term = place < 0 && this.termOf(syntax);
    if (term) {
      const found =
        design.regressors.find((regressor) => isSameTerm(regressor, term)) ??
        (syntax.kind === "binary" &&
          design.regressors.find((regressor) => isAlike(regressor, term, syntax, design.rows)));
      if (found) place = fit.names.length - design.regressors.length + design.regressors.indexOf(found);
    }
    if (place < 0) return undefined;
    const coefficient = this.constant(fit.coefficients[place]);
    coefficient.gradient[place] = 1;
    return coefficient;
  }

  private constant(value: number): Differentiated {
    return { value, gradient: new Float64Array(this.estimate.fit.names.length) };
  }

  private stranger({ place }: TermSyntax): InputError {
    const closest = nearest(textAt(place), this.estimate.fit.names);
    return faultAt(
      place,
      `has ${quote(textAt(place))}, which isn't one of the fit's terms`,
      `${closest ? `Did you mean ${quote(closest)}? ` : ""}Write each coefficient as its term, one lag at a time, and ` +
        `join them with + - * / ^, exp, log, sqrt, abs, min or max.`,
    );
  }
}

/**
 * Equal values identify a dummy, and a product with its factors in another order. They mustn't do more: with dummies
 * `a` and `b`, `a*b` may well equal `a`, and `a + b` a third term.
 */
function isAlike(regressor: Term, term: Term, { operator }: SyntaxOf<"binary">, rows: Int32Array): boolean {
  const count = (name: string): number => name.split(operator).length;
  if ((operator !== "*" && operator !== "=") || count(regressor.name) !== count(term.name)) return false;
  return rows.every((row) => Math.abs(regressor.values[row] - term.values[row]) <= 1e-14 * Math.abs(term.values[row]));
}

function isProduct(syntax: TermSyntax): boolean {
  return "operator" in syntax && (syntax.kind === "unary" ? syntax.operator === "-" : /[*/]/.test(syntax.operator));
}

function factorsOf(product: TermSyntax): Factor[] {
  const opened = (syntax: TermSyntax): Factor[] =>
    isProduct(syntax) && !syntax.inParentheses ? factorsOf(syntax) : [{ syntax, operator: "*" }];
  if (product.kind === "unary") {
    return [{ syntax: { kind: "number", value: -1, place: product.place }, operator: "*" }, ...opened(product.of)];
  }
  const { left, right, operator } = product as SyntaxOf<"binary">;
  return [...opened(left), ...(operator === "*" ? opened(right) : [{ syntax: right, operator: "/" } as const])];
}

function productOf([first, ...others]: readonly Factor[]): TermSyntax {
  return others.reduce<TermSyntax>(
    (left, { syntax, operator }) => ({ kind: "binary", operator, left, right: syntax, place: left.place }),
    first.syntax,
  );
}
