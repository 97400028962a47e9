import { ByteCache } from "../base/cache";
import { type Cell, cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { type Grid, toGrid } from "../base/grid";
import { hashGrid } from "../base/hash";
import { listOf } from "../base/wording";
import { type Declaration, optionsOf, type Parameter, type Parameters, type Values } from "./declaration";
import { type GivenOptions, readOptions, relativesTaking } from "./read-options";
import { readValue } from "./read-value";

/** An argument as the job runner hands it over: packed, and hashed if that has been done already. */
export type PackedArgument = Grid & { readonly hash?: string };

const FIT_CACHE_BYTES = 32 * 2 ** 20;
const fits = new ByteCache<object>(FIT_CACHE_BYTES);

/** One use of a function, checked against its declaration. `V` is the part of its values that the holder reads. */
export class Call<V = object> {
  /** Arguments and options by name, with their defaults filled in. */
  readonly values: V;
  readonly parameters: Parameters;
  private readonly byName: Readonly<Record<string, unknown>>;
  private readonly options: GivenOptions;

  private constructor(
    readonly declaration: Declaration,
    grids: readonly PackedArgument[],
  ) {
    const positional = Object.keys(declaration.arguments);
    if (grids.length > positional.length && Object.keys(declaration.options).length === 0) {
      throw new InputError(`${declaration.name} takes only ${listOf(positional)}. Remove the further arguments.`);
    }
    this.parameters = { ...declaration.arguments, ...optionsOf(declaration) };
    this.options = readOptions(declaration, grids.slice(positional.length));

    const read = (name: string, parameter: Parameter): unknown => {
      const place = positional.indexOf(name);
      const grid = (place < 0 ? this.options.given.get(name)?.value : grids[place]) ?? toGrid(null);
      const value = readValue(name, parameter, grid) ?? defaultOf(parameter);
      if (value !== undefined || place < 0 || parameter.optional) return value;
      throw new InputError(`${declaration.name} needs "${name}", its argument ${place + 1}. ${parameter.help}`);
    };
    this.byName = Object.fromEntries(Object.entries(this.parameters).map(([name, p]) => [name, read(name, p)]));
    this.values = this.byName as V;
  }

  static read<D extends Declaration>(declaration: D, grids: readonly PackedArgument[]): Call<Values<D>> {
    return new Call(declaration, grids);
  }

  /**
   * Refuses options that the chosen method doesn't take, as in `forbid(["instruments"], "to quantile regression")`.
   * One that merely repeats its default asks for nothing, and is accepted.
   */
  forbid(names: readonly string[], where: string): void {
    const name = names.find((candidate) => this.departsFromDefault(candidate));
    if (name) throw new InputError(`The option "${name}" doesn't apply ${where}. Remove it.`);
  }

  /** As `forbid`, except that a block may hold them for another function of the family: then they are passed over. */
  passOver(names: readonly string[], where: string): void {
    for (const name of names.filter((candidate) => this.departsFromDefault(candidate))) {
      const isShared = this.options.given.get(name)?.fromBlock && relativesTaking(this.declaration, name).length > 0;
      if (isShared) this.options.passedOver.add(name);
      else this.forbid([name], where);
    }
  }

  /**
   * Fits a model once for all the cells that ask for it. `dependsOn` must name every option that `compute` reads;
   * positional arguments always count. Check options with `forbid` and `passOver` outside `compute`.
   */
  share<Fit extends object>(label: string, dependsOn: readonly string[], compute: () => Fit): Fit {
    const names = [...Object.keys(this.declaration.arguments), ...dependsOn];
    const key = JSON.stringify([label, names.map((name) => [name, fingerprint(this.byName[name])])]);
    const known = fits.get(key);
    if (known) return known as Fit;
    const fit = compute();
    fits.set(key, fit);
    return fit;
  }

  /**
   * The specification, as `Item, Value` rows for a summary. `resolved` gives the defaults that the estimator chose;
   * `undefined` there hides an option that plays no part.
   */
  settings(resolved: Readonly<Record<string, Cell | readonly Cell[] | undefined>> = {}): [string, Cell][] {
    const rows: [string, Cell][] = [["Function", this.declaration.name]];
    const { passedOver } = this.options;
    for (const [name, { kind }] of Object.entries(this.parameters)) {
      if (name === "show" || kind === "data" || kind === "cells" || passedOver.has(name)) continue;
      const value = (name in resolved ? resolved[name] : this.byName[name]) as Cell | Cell[] | undefined;
      if (value !== undefined) rows.push([name, Array.isArray(value) ? value.map(cellText).join(", ") : value]);
    }
    if (passedOver.size > 0) rows.push(["Options passed over", [...passedOver].join(", ")]);
    return rows;
  }

  private departsFromDefault(name: string): boolean {
    return this.options.given.has(name) && this.byName[name] !== defaultOf(this.parameters[name]);
  }
}

function defaultOf(parameter: Parameter): unknown {
  return "default" in parameter ? parameter.default : undefined;
}

function fingerprint(value: unknown): unknown {
  if (typeof value !== "object" || value === null || !("kinds" in value)) return value;
  const grid = value as PackedArgument;
  return grid.hash ?? hashGrid(grid);
}
