import { ByteCache } from "../base/cache";
import type { Argument, Table } from "../base/cells";
import { declarationOf } from "../formulas/catalogue";
import type { Declaration } from "../formulas/declaration";
import type { Result } from "../formulas/result";
import { toError, toFailure } from "./failure";
import { Inputs } from "./inputs";
import type { Spawn } from "./messages";
import { namesIn, readNamed } from "./named-data";
import { type PackedResult, packResult, unpackTable } from "./packed-table";
import { SavedResults } from "./saved-results";
import { Scheduler } from "./scheduler";
import { serve } from "./serve";
import { SharedJob } from "./shared-job";
import type { Engine, EngineHost, RunOptions } from "./types";

const RESULT_CACHE_BYTES = 64 * 2 ** 20;
/** Each worker holds its own copy of the data and of the estimators. */
const MOST_WORKERS = 8;

export interface EngineOptions {
  readonly spawn: Spawn;
  /** The most workers to run at once. */
  readonly workers: number;
  readonly host?: EngineHost;
  /** What stands in when no worker starts: by default, the main thread. */
  readonly fallback?: Spawn;
  readonly cacheBytes?: number;
}

/** Answers a call from the cache, from a job under way, from the workbook, or else by starting a job. */
export class WorkerEngine implements Engine {
  private readonly host: EngineHost;
  private readonly scheduler: Scheduler;
  private readonly results: ByteCache<PackedResult>;
  private readonly running: Map<string, SharedJob> = new Map();
  private readonly saved: SavedResults | undefined;
  /** The former key of each result that was found under one, so that it isn't saved twice. */
  private readonly formerKeys: Map<string, string> = new Map();

  constructor({ spawn, workers, host = {}, fallback = spawnOnMainThread, cacheBytes }: EngineOptions) {
    this.host = host;
    this.scheduler = new Scheduler({ spawn, fallback, size: Math.max(1, Math.min(workers, MOST_WORKERS)) });
    this.results = new ByteCache(cacheBytes ?? RESULT_CACHE_BYTES);
    this.saved = host.settings && new SavedResults(host.settings);
  }

  async run(name: string, args: readonly Argument[], options?: RunOptions): Promise<Table> {
    return (await this.result(name, args, options)).table;
  }

  async result(name: string, args: readonly Argument[], options: RunOptions = {}): Promise<Result> {
    const declaration = declarationOf(name);
    const names = namesIn(declaration, args);
    // Without names nothing is awaited, so the cells are packed before the caller can change them.
    const cells = names.some(Boolean)
      ? await Promise.all(names.map((named, place) => (named ? readNamed(this.host, named) : args[place])))
      : args;
    const inputs = pack(declaration, cells);
    const saved = declaration.streaming && this.saved;

    if (saved && !this.results.get(inputs.key) && !this.running.has(inputs.key)) {
      const table = (await saved.find(inputs.key)) ?? (await this.findFormer(inputs, saved));
      if (table) this.results.set(inputs.key, packResult({ table }));
    }
    if (options.signal?.aborted) throw options.signal.reason;
    const result = this.results.get(inputs.key) ?? (await this.jobFor(inputs).join(options));
    if (!options.isPreview)
      saved?.keep(this.formerKeys.get(inputs.key) ?? inputs.key, unpackTable(result.table), options.signal);
    return { ...result, table: unpackTable(result.table) };
  }

  /** Has a worker load and compile the estimators before the first call needs them. It never fails. */
  warm(): void {
    this.scheduler.warm();
  }

  /** A result that the method's version before saved, if it still holds. */
  private async findFormer({ key, formerKey, declaration }: Inputs, saved: SavedResults): Promise<Table | undefined> {
    const table = formerKey && (await saved.find(formerKey));
    if (!table || !declaration.streaming?.stillHolds?.(table)) return undefined;
    this.formerKeys.set(key, formerKey);
    return table;
  }

  private jobFor(inputs: Inputs): SharedJob {
    const { key } = inputs;
    const job =
      this.running.get(key) ??
      new SharedJob(inputs, this.scheduler, (result) => {
        this.running.delete(key);
        if (result) this.results.set(key, result);
      });
    this.running.set(key, job);
    return job;
  }
}

function pack(declaration: Declaration, args: readonly Argument[]): Inputs {
  try {
    return new Inputs(declaration, args);
  } catch (error) {
    throw toError(declaration.name, toFailure(error));
  }
}

/** Stands in for a worker where none can start. The event loop has a turn before each task. */
const spawnOnMainThread: Spawn = ({ onMessage, onDeath }) => {
  let terminated = false;
  const handler = import("../formulas/run").then(({ runFormula }) => serve(runFormula, onMessage));
  handler.catch((error) => onDeath(String(error)));
  return {
    post: (message) => setTimeout(() => handler.then((handle) => terminated || handle(message))),
    terminate: () => (terminated = true),
  };
};
