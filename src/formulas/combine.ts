// The option `combine`: expressions in which a term stands for its coefficient.
import { InputError } from "../base/errors";
import { nearest, quote } from "../base/wording";
import type { Dataset, TermTexts } from "../data/dataset";
import { nameKey } from "../data/names";
import { isSameTerm, type Term } from "../data/term";
import { faultAt, type SyntaxOf, type TermSyntax, textAt } from "../data/terms/syntax";
import { DERIVATIVES, differentiate, type Differentiated } from "../numeric/derivatives";

export interface Coefficients {
  /** Any constant, then the regressors. */
  readonly names: readonly string[];
  readonly values: Float64Array;
  readonly regressors: readonly Term[];
  /** The rows on which two spellings of a term must agree. */
  readonly rows: Int32Array;
  /** What they are called in a message, such as "the fit's terms". */
  readonly noun: string;
}

/** A part of a product. */
interface Factor {
  readonly syntax: TermSyntax;
  readonly operator: "*" | "/";
}

/** Each expression's name, its value, and its derivative by each coefficient. */
export function readCombinations(
  dataset: Dataset,
  texts: TermTexts,
  coefficients: Coefficients,
): (Differentiated & { name: string })[] {
  const items = dataset.parse(texts, "combine");
  const reader = new CombinationReader(dataset, coefficients, items);
  return items.map((item) => ({
    ...reader.read(item),
    name: item.kind === "named" ? item.name : (dataset.recognise(item)?.name ?? textAt(item.place)),
  }));
}

class CombinationReader {
  private readonly named: Map<string, TermSyntax>;
  private readonly known: Map<TermSyntax, Differentiated> = new Map();

  constructor(
    private readonly dataset: Dataset,
    private readonly coefficients: Coefficients,
    items: readonly TermSyntax[],
  ) {
    this.named = new Map(items.flatMap((item) => (item.kind === "named" ? [[nameKey(item.name), item.of]] : [])));
  }

  read(syntax: TermSyntax): Differentiated {
    const result = this.known.get(syntax) ?? this.coefficientOf(syntax) ?? this.compute(syntax);
    this.known.set(syntax, result);
    return result;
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
    const { names, values, regressors, rows } = this.coefficients;
    let place = syntax.kind === "column" ? names.findIndex((name) => nameKey(name) === nameKey(syntax.name)) : -1;
    const term = place < 0 && this.dataset.recognise(syntax);
    if (term) {
      const found =
        regressors.find((regressor) => isSameTerm(regressor, term)) ??
        (syntax.kind === "binary" && regressors.find((regressor) => isAlike(regressor, term, syntax, rows)));
      if (found) place = names.length - regressors.length + regressors.indexOf(found);
    }
    if (place < 0) return undefined;
    const coefficient = this.constant(values[place]);
    coefficient.gradient[place] = 1;
    return coefficient;
  }

  private constant(value: number): Differentiated {
    return { value, gradient: new Float64Array(this.coefficients.names.length) };
  }

  private stranger({ place }: TermSyntax): InputError {
    const closest = nearest(textAt(place), this.coefficients.names);
    return faultAt(
      place,
      `has ${quote(textAt(place))}, which isn't one of ${this.coefficients.noun}`,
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
