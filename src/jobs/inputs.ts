import type { Argument } from "../base/cells";
import { InputError } from "../base/errors";
import { toGrid } from "../base/grid";
import { hashGrid, hashText } from "../base/hash";
import { unlessRefused } from "../data/refusal";
import type { PackedArgument } from "../formulas/call";
import type { Declaration } from "../formulas/declaration";
import { askedComparison } from "../formulas/variants/asked";
import { buffersOf } from "./messages";

/** Up to this many cells a copy costs little. Beyond it, the worker takes the only one. */
const MOST_CELLS_COPIED = 1_000_000;

/** A call's arguments, packed and hashed once, as they were when the call was made. */
export class Inputs {
  /** Equal for calls with the same result. Saved workbooks hold it. */
  readonly key: string;
  /** The key under the method's version before, if some of its tables still hold. */
  readonly formerKey?: string;
  /** Equal for calls with the same positional arguments, which may share a fit. */
  readonly model: string;
  readonly cellCount: number;
  /** Whether every worker may get a part of the job. */
  readonly isSpread: boolean;
  private readonly grids: PackedArgument[];

  constructor(
    readonly declaration: Declaration,
    private readonly args: readonly Argument[],
  ) {
    this.grids = args.map(pack);
    this.cellCount = this.grids.reduce((sum, grid) => sum + grid.kinds.length, 0);
    const hashes = this.grids.map((grid) => grid.hash);
    const keyUnder = (version?: number): string => hashText(JSON.stringify([declaration.name, version, hashes]));
    const { streaming } = declaration;
    this.isSpread = !!streaming || !!unlessRefused(() => askedComparison(declaration, this.grids));
    this.key = keyUnder(streaming?.methodVersion);
    this.formerKey = streaming?.stillHolds && keyUnder(streaming.methodVersion - 1);
    this.model = hashes.slice(0, Object.keys(declaration.arguments).length).join();
  }

  /** The grids, for one worker. One that an earlier worker took away is packed again. */
  handOver(): { grids: PackedArgument[]; transfer: ArrayBuffer[] } {
    const grids = this.grids.map((grid, place) => (grid.values.length > 0 ? grid : this.repack(place)));
    // A simulation goes to every worker, so its grids stay here.
    const givenAway = grids.filter((grid) => grid.values.length > MOST_CELLS_COPIED && !this.isSpread);
    return { grids, transfer: givenAway.flatMap((grid) => buffersOf(grid.kinds, grid.values)) };
  }

  private repack(place: number): PackedArgument {
    const grid = pack(this.args[place]);
    if (grid.hash === this.grids[place].hash) return grid;
    throw new InputError(`Argument ${place + 1} changed while ${this.declaration.name} was running. Call it again.`);
  }
}

function pack(argument: Argument): PackedArgument {
  const grid = toGrid(argument);
  return { ...grid, hash: hashGrid(grid) };
}
