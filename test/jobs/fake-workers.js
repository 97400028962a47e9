const { WorkerEngine } = require("../../src/jobs/engine");
const { IdleWork } = require("../../src/jobs/idle-work");
const { serve } = require("../../src/jobs/serve");
const { runScripted } = require("./scripted");

/**
 * An engine whose workers live in this thread, on jest's fake clock, so that every interleaving repeats exactly.
 * `cost(task, worker)` is how many milliseconds a task takes. `loading(index)` is "ready", "fails", "throws" or "hangs".
 * `warmUp(worker)` gives the steps that a worker takes when told to warm itself.
 */
function fakeEngine({ cost = (task) => task.count ?? 10, loading = () => "ready", warmUp, ...options } = {}) {
  const workers = [];
  const log = [];

  function spawn({ onMessage, onDeath }) {
    const worker = { index: workers.length, alive: true, keepsAlive: true, forgotten: [], warmedAt: [] };
    workers.push(worker);
    const fate = loading(worker.index);
    if (fate === "throws") throw new Error("Worker is not defined");
    const later = (ms, action) => setTimeout(() => worker.alive && action(), ms);
    worker.die = () => {
      worker.alive = false;
      onDeath("killed");
    };

    let handle;
    let took = 0;
    const post = (message) => onMessage(message.kind === "draws" ? { ...message, milliseconds: took } : message);
    if (fate === "fails") later(1, worker.die);
    if (fate === "ready") later(1, () => (handle = serve(runScripted, post, warmUp && new IdleWork(warmUp(worker)))));
    return {
      post(original, transfer) {
        const task = structuredClone(original, { transfer });
        if (task.kind === "forget") return worker.forgotten.push(task.job);
        if (task.kind === "warm") return later(0, () => handle(task));
        log.push({ ...task, worker: worker.index, at: Date.now() });
        took = cost(task, worker);
        later(took, () => handle(task));
      },
      terminate: () => (worker.alive = false),
      keepAlive: (needed) => (worker.keepsAlive = needed),
    };
  }

  const engine = new WorkerEngine({ spawn, workers: 2, ...options });
  return {
    workers,
    tasks: (kind) => log.filter((task) => task.kind === kind),
    /** Starts a call. Its `table` or `error`, and its `progress`, fill in as the clock runs. */
    start(name, args) {
      const controller = new AbortController();
      const call = { progress: [], cancel: () => controller.abort(), began: Date.now() };
      engine
        .run(name, args, { signal: controller.signal, onProgress: (progress) => call.progress.push(progress) })
        .then(
          (table) => Object.assign(call, { table, took: Date.now() - call.began }),
          (error) => Object.assign(call, { error }),
        );
      return call;
    },
    /** Runs a call, and the clock, to the end. */
    async finish(name, args) {
      const call = this.start(name, args);
      await jest.runAllTimersAsync();
      return call;
    },
    engine,
    spawn,
  };
}

function useFakeClock() {
  beforeEach(() => jest.useFakeTimers({ now: 0 }));
  afterEach(() => jest.useRealTimers());
}

const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

module.exports = { fakeEngine, useFakeClock, pass };
