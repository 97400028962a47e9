// Applies a declaration's cases to the values of one call. Argument checking and the wizards both come through here.
import { cellText } from "../base/cells";
import { listOf } from "../base/wording";
import {
  A_NUMBER,
  type AnyCase,
  type Chosen,
  type Declaration,
  defaultOf,
  type Parameter,
  type Parameters,
  parametersOf,
} from "./declaration";
import { describeBounds, isWithin } from "./read-value";

/** A value that a case doesn't allow. */
export interface Clash {
  readonly option: string;
  /** `passable`: a settings block may hold it for another function of the family. */
  readonly kind: "refused" | "passable" | "keyword" | "number" | "missing";
  readonly message: string;
}

/** A function as it stands for some values. */
export interface Resolution {
  /** Every argument and option, with the defaults of these cases filled in. */
  readonly values: Chosen;
  /** The parameters that play a part, each with its keywords, bounds, default and label in these cases. */
  readonly parameters: Parameters;
  /** In the order of the cases. */
  readonly clashes: readonly Clash[];
}

/**
 * Takes the cases in order, each seeing the defaults that those before it set. `inferred` holds defaults that come
 * from the data. A value for which `drops` is true counts as not given, and the cases are taken afresh without it.
 */
export function resolve(
  declaration: Declaration,
  given: Chosen,
  { inferred = {}, drops = () => false }: { inferred?: Chosen; drops?: (clash: Clash) => boolean } = {},
): Resolution {
  const declared = parametersOf(declaration);
  const parameters: Record<string, Parameter> = { ...declared };
  const values: Record<string, unknown> = {};
  const amend = (name: string, change: object): void => {
    if (!(name in parameters)) return;
    parameters[name] = { ...parameters[name], ...change } as Parameter;
    values[name] = given[name] ?? defaultOf(parameters[name]);
  };
  for (const name of Object.keys(declared)) amend(name, name in inferred ? { default: inferred[name] } : {});

  const active = (declaration.cases ?? []).filter((own) => {
    if (!own.when(values)) return false;
    for (const [name, value] of Object.entries(own.defaults ?? {})) amend(name, { default: value });
    for (const [name, label] of Object.entries(own.labels ?? {})) amend(name, { label });
    for (const [name, bounds] of Object.entries(own.bounds ?? {})) amend(name, { ...bounds });
    for (const [name, allowed] of allowedBy(own, declared)) amend(name, narrowed(parameters[name], allowed));
    for (const name of own.needs ?? []) amend(name, { rare: undefined, required: true });
    return true;
  });

  const asksForSomething = (name: string): boolean =>
    given[name] !== undefined &&
    [declared, parameters].every((all) => JSON.stringify(given[name]) !== JSON.stringify(defaultOf(all[name])));
  const clashes = active.flatMap((own) => clashesWith(own, { given, declared, parameters, asksForSomething }));
  const dropped = clashes.find(drops);
  if (dropped) return resolve(declaration, { ...given, [dropped.option]: undefined }, { inferred, drops });

  for (const { refuses = [], passesOver = [], idle = [] } of active) {
    for (const name of [...refuses, ...passesOver, ...idle]) delete parameters[name];
  }
  return { values, parameters, clashes };
}

/** What a parameter may be: its keywords, and `A_NUMBER` if it takes one. */
function choicesOf(parameter: Parameter | undefined): readonly string[] {
  if (!parameter || !("keywords" in parameter)) return [];
  return parameter.kind === "keyword" ? parameter.keywords : [A_NUMBER, ...parameter.keywords];
}

/** The parameters whose choices a case narrows, with those that it leaves. */
export function allowedBy({ only = {}, without = {} }: AnyCase, declared: Parameters): [string, string[]][] {
  return Object.keys({ ...only, ...without }).flatMap((name) => {
    const all = choicesOf(declared[name]);
    const left = all.filter((word) => (only[name] ?? all).includes(word) && !without[name]?.includes(word));
    return left.length < all.length ? [[name, left]] : [];
  });
}

function narrowed(parameter: Parameter, allowed: readonly string[]): object {
  const keywords = choicesOf(parameter).filter((word) => word !== A_NUMBER && allowed.includes(word));
  return { keywords, kind: allowed.includes(A_NUMBER) ? parameter.kind : "keyword" };
}

interface Situation {
  readonly given: Chosen;
  readonly declared: Parameters;
  readonly parameters: Parameters;
  /** An option that only repeats its default asks for nothing. */
  asksForSomething(name: string): boolean;
}

function clashesWith(own: AnyCase, { given, declared, parameters, asksForSomething }: Situation): Clash[] {
  const subject = own.name[0].toUpperCase() + own.name.slice(1);
  const clashes: Clash[] = [];
  const add = (option: string, kind: Clash["kind"], problem: string): void =>
    void clashes.push({ option, kind, message: own.remedy ? `${problem} ${own.remedy}` : problem });

  for (const name of [...(own.refuses ?? []), ...(own.passesOver ?? [])].filter(asksForSomething)) {
    const kind = own.refuses?.includes(name) ? "refused" : "passable";
    add(name, kind, `The option "${name}" doesn't apply to ${own.name}. Remove it.`);
  }
  for (const [name, allowed] of allowedBy(own, declared)) {
    const [value, parameter] = [given[name] as string | number | undefined, parameters[name]];
    if (value === undefined || allowed.includes(typeof value === "number" ? A_NUMBER : value)) continue;
    const kind = parameter.kind === "keyword" ? "keyword" : "number";
    const advice = choicesOf(parameter).length > 0 ? `Choose ${listOf(choicesOf(parameter), "or")}` : "Remove it";
    add(name, kind, `${subject} can't have "${name}" ${cellText(value)}. ${advice}.`);
  }
  for (const [name, bounds] of Object.entries(own.bounds ?? {})) {
    const [value, narrow] = [given[name], { ...parameters[name], ...bounds }];
    if (typeof value !== "number" || isWithin(narrow, value)) continue;
    add(name, "number", `For ${own.name}, "${name}" must be ${describeBounds(narrow)}, not ${value}.`);
  }
  for (const name of (own.needs ?? []).filter((needed) => needed in parameters && given[needed] === undefined)) {
    add(name, "missing", `${subject} needs "${name}". ${parameters[name].help}`);
  }
  return clashes;
}
