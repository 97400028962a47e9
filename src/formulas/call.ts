import { LatestFirstCache } from "../base/cache";
import { type Cell, cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { type Grid, toGrid } from "../base/grid";
import { hashGrid } from "../base/hash";
import { listOf } from "../base/wording";
import type { Dataset } from "../data/dataset";
import {
  type Chosen,
  type Declaration,
  type Parameter,
  type Parameters,
  parametersOf,
  type Values,
} from "./declaration";
import { addOption, type GivenOptions, readOptions, relativesTaking } from "./read-options";
import { readValue } from "./read-value";
import { type Clash, type Resolution, resolve } from "./rules";

/** An argument as the job runner hands it over: packed, and hashed if that has been done already. */
export type PackedArgument = Grid & { readonly hash?: string };

/** How one of a formula's variants differs from the formula. */
export interface Variation {
  /** Arguments and options by name. */
  readonly replaced: ReadonlyMap<string, Grid>;
  /** Some of the formula's rows, with a key that tells them from any others. */
  readonly rows?: { readonly key: string; readonly dataset: Dataset };
}

const FIT_CACHE_BYTES = 32 * 2 ** 20;
let fits = new LatestFirstCache<object>(FIT_CACHE_BYTES);

/** Runs formulas that neither find the cells' fits nor leave their own behind. */
export function withoutSharing<Result>(action: () => Result): Result {
  const kept = fits;
  fits = new LatestFirstCache(FIT_CACHE_BYTES);
  try {
    return action();
  } finally {
    fits = kept;
  }
}

/** One use of a function, checked against its declaration. `V` is the part of its values that the holder reads. */
export class Call<V = object> {
  readonly parameters: Parameters;
  /** The further values of a last argument that repeats. */
  readonly repeated: readonly Grid[];
  private readonly options: GivenOptions;
  private given: Chosen;
  private resolution: Resolution;

  private constructor(
    readonly declaration: Declaration,
    grids: readonly PackedArgument[],
    readonly variation?: Variation,
  ) {
    const positional = Object.keys(declaration.arguments);
    if (grids.length > positional.length && Object.keys(declaration.options).length === 0 && !declaration.repeats) {
      throw new InputError(`${declaration.name} takes only ${listOf(positional)}. Remove the further arguments.`);
    }
    this.parameters = parametersOf(declaration);
    this.repeated = declaration.repeats ? grids.slice(positional.length) : [];
    this.options = readOptions(declaration, declaration.repeats ? [] : grids.slice(positional.length));

    for (const [name, value] of variation?.replaced ?? []) {
      if (positional.includes(name)) this.options.given.set(name, { value, fromBlock: false });
      else addOption(declaration, this.options, name, { value, fromBlock: true });
    }

    const read = (name: string, parameter: Parameter): unknown => {
      const place = positional.indexOf(name);
      const grid = this.options.given.get(name)?.value ?? grids[place] ?? toGrid(null);
      const value = readValue(name, parameter, grid);
      if (value !== undefined || place < 0 || parameter.optional) return value;
      throw new InputError(`${declaration.name} needs "${name}", its argument ${place + 1}. ${parameter.help}`, name);
    };
    this.given = Object.fromEntries(Object.entries(this.parameters).map(([name, p]) => [name, read(name, p)]));
    this.resolution = this.check({});
  }

  static read<D extends Declaration>(
    declaration: D,
    grids: readonly PackedArgument[],
    variation?: Variation,
  ): Call<Values<D>> {
    return new Call(declaration, grids, variation);
  }

  /** Arguments and options by name, with their defaults filled in. One that was passed over has its default. */
  get values(): V {
    return this.resolution.values as V;
  }

  /** Whether an option came from a settings block, which may serve other functions too. */
  isFromBlock(name: string): boolean {
    return this.options.given.get(name)?.fromBlock ?? false;
  }

  /** Supplies defaults that only the data can tell, and checks the call again under them. */
  infer(defaults: Partial<V>): void {
    this.resolution = this.check(defaults);
  }

  /** Replaces values by others that the data show to mean the same, and checks the call again. It precedes `infer`. */
  restate(values: Partial<V>): void {
    this.given = { ...this.given, ...values };
    this.resolution = this.check({});
  }

  /** Fits a model once for all the cells that ask for it. The key is every value but those declared as presentation. */
  share<Fit extends object>(label: string, compute: () => Fit): Fit {
    const { values, parameters } = this.resolution;
    // Any term may give a name with `as` that the fit's own terms use.
    const givesName = (name: string): boolean =>
      this.parameters[name].kind.startsWith("term") && /\bas\b/i.test(String(values[name]));
    const names = Object.keys(this.parameters).filter(
      (name) =>
        values[name] !== undefined && ((name in parameters && !parameters[name].presentation) || givesName(name)),
    );
    const key = JSON.stringify([
      label,
      this.variation?.rows?.key,
      names.sort().map((name) => [name, fingerprint(values[name])]),
    ]);
    const known = fits.get(key);
    if (known) return known as Fit;
    const fit = compute();
    fits.set(key, fit);
    return fit;
  }

  /**
   * The specification, as `Item, Value` rows for a summary: the options that play a part. `resolved` gives values that
   * the estimator chose or spells otherwise; `undefined` there hides one.
   */
  settings(resolved: Readonly<Record<string, Cell | readonly Cell[] | undefined>> = {}): [string, Cell][] {
    const rows: [string, Cell][] = [["Function", this.declaration.name]];
    const { passedOver } = this.options;
    const { values, parameters } = this.resolution;
    for (const [name, { kind }] of Object.entries(this.parameters)) {
      if (name === "show" || kind === "data" || kind === "cells" || passedOver.has(name)) continue;
      const value = (name in resolved ? resolved[name] : parameters[name] && values[name]) as Cell | Cell[] | undefined;
      if (value !== undefined) rows.push([name, Array.isArray(value) ? value.map(cellText).join(", ") : value]);
    }
    if (passedOver.size > 0) rows.push(["Options passed over", [...passedOver].join(", ")]);
    return rows;
  }

  private check(inferred: Chosen): Resolution {
    const { given, passedOver } = this.options;
    const passesOver = ({ option, kind }: Clash): boolean => {
      const isShared = given.get(option)?.fromBlock && relativesTaking(this.declaration, option).length > 0;
      if (kind !== "passable" || !isShared) return false;
      passedOver.add(option);
      return true;
    };
    const resolution = resolve(this.declaration, this.given, { inferred, drops: passesOver });
    const [clash] = resolution.clashes;
    if (clash) throw new InputError(clash.message, clash.option);
    return resolution;
  }
}

function fingerprint(value: unknown): unknown {
  if (typeof value !== "object" || value === null || !("kinds" in value)) return value;
  const grid = value as PackedArgument;
  return grid.hash ?? hashGrid(grid);
}
