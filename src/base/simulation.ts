/** What replications give: so many numbers each, or else one value of plain data each. */
export type Draws = Float64Array | unknown[];

/** A long job made of independent replications, which the job runner may split among workers in any way. */
export interface Simulation<Result, Own extends Draws = Float64Array> {
  readonly reps: number;
  /** How many numbers one replication gives, if it gives numbers. */
  readonly width?: number;
  /** Replications `first` to `first + count − 1`, one after another. Each depends on the seed and its number alone. */
  replicate(first: number, count: number): Own;
  /** The result of the replications in `draws`. */
  conclude(draws: Own): Result;
  /** Whether `conclude` on the replications done so far is worth showing. */
  readonly hasInterim: boolean;
}

export function isSimulation<Result extends object>(
  outcome: Result | Simulation<Result, Draws>,
): outcome is Simulation<Result, Draws> {
  return "replicate" in outcome;
}

/** The same replications, leading to another form of their result. */
export function mapResult<From, To, Own extends Draws>(
  simulation: Simulation<From, Own>,
  convert: (result: From) => To,
): Simulation<To, Own> {
  const { reps, width, hasInterim } = simulation;
  return {
    reps,
    width,
    hasInterim,
    replicate: (first, count) => simulation.replicate(first, count),
    conclude: (draws) => convert(simulation.conclude(draws)),
  };
}

/** Simulations that draw the very same replications, and differ only in what they conclude from them. */
export function together<Result>(simulations: readonly Simulation<Result>[]): Simulation<Result[]> {
  const [first] = simulations;
  return { ...mapResult(first, () => []), conclude: (draws) => simulations.map((own) => own.conclude(draws.slice())) };
}
