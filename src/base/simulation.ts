/** A long job made of independent replications, which the job runner may split among workers in any way. */
export interface Simulation<Result> {
  readonly reps: number;
  /** How many numbers one replication gives. */
  readonly width: number;
  /** Replications `first` to `first + count − 1`, one after another. Each depends on the seed and its number alone. */
  replicate(first: number, count: number): Float64Array;
  /** The result of the replications in `draws`. */
  conclude(draws: Float64Array): Result;
  /** Whether `conclude` on the replications done so far is worth showing. */
  readonly hasInterim: boolean;
}

export function isSimulation<Result extends object>(
  outcome: Result | Simulation<Result>,
): outcome is Simulation<Result> {
  return "replicate" in outcome;
}

/** The same replications, leading to another form of their result. */
export function mapResult<From, To>(simulation: Simulation<From>, convert: (result: From) => To): Simulation<To> {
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
