import { WorkerEngine } from "../../src/jobs/engine";
import type { FromWorker, Spawn } from "../../src/jobs/messages";
import type { EngineHost } from "../../src/jobs/types";

/** Names a Web Lock that a worker holds for as long as it lives. */
export interface LifeSign {
  readonly kind: "alive";
  readonly lock: string;
}

/** An engine on Web Workers. Where there are more than two cores, it leaves one to the spreadsheet. */
export function createBrowserEngine(host: EngineHost): WorkerEngine {
  const cores = globalThis.navigator?.hardwareConcurrency ?? 2;
  return new WorkerEngine({ spawn, workers: Math.max(2, cores - 1), host });
}

const spawn: Spawn = ({ onMessage, onDeath }) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<FromWorker | LifeSign>) => {
    if (data.kind === "alive") navigator.locks.request(data.lock, () => onDeath("it was closed")).catch(() => {});
    else onMessage(data);
  };
  worker.onmessageerror = () => onDeath("its answer could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message ?? "it did not load");
  };
  return { post: (message, transfer) => worker.postMessage(message, transfer), terminate: () => worker.terminate() };
};
