import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { WorkerEngine } from "../src/jobs/engine";
import type { Spawn } from "../src/jobs/messages";
import type { Engine } from "../src/jobs/types";

/** An engine on worker threads: one for each core, unless PANELSHEET_WORKERS says otherwise. */
export function createNodeEngine(): Engine {
  const workers = Number.parseInt(process.env.PANELSHEET_WORKERS ?? "") || availableParallelism();
  return new WorkerEngine({ spawn: threadsRunning(join(__dirname, "worker.js")), workers });
}

export function threadsRunning(script: string): Spawn {
  return ({ onMessage, onDeath }) => {
    // A worker would inherit the parent's flags, and some of them, such as --input-type, stop it from loading.
    const worker = new Worker(script, { execArgv: [] });
    worker.on("message", onMessage);
    worker.on("messageerror", (error) => onDeath(error.message));
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (status) => onDeath(`exit status ${status}`));
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      terminate: () => void worker.terminate(),
      keepAlive: (needed) => (needed ? worker.ref() : worker.unref()),
    };
  };
}
