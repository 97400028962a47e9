import { type Draws, isSimulation, type Simulation } from "../base/simulation";
import type { Result } from "../formulas/result";
import type { runFormula } from "../formulas/run";
import { toFailure } from "./failure";
import type { IdleWork } from "./idle-work";
import { buffersOf, type FromWorker, type Post, type Reply, type Task, type ToWorker } from "./messages";
import { packResult } from "./packed-table";

/**
 * A worker's side of the conversation. Says that it is ready, and returns the handler for its messages.
 * `warmUp` is what it does between tasks once it has been told to warm itself.
 */
export function serve(run: typeof runFormula, post: Post<FromWorker>, warmUp?: IdleWork): (message: ToWorker) => void {
  const simulations = new Map<number, Simulation<Result, Draws>>();

  function perform(task: Task): Reply {
    if (task.kind === "run") {
      const outcome = run(task.name, task.grids);
      if (!isSimulation(outcome)) return { kind: "result", result: packResult(outcome) };
      simulations.set(task.job, outcome);
      return { kind: "prepared", plan: { reps: outcome.reps, width: outcome.width, hasInterim: outcome.hasInterim } };
    }
    const simulation = simulations.get(task.job);
    if (!simulation) throw new Error("the simulation was not prepared");
    if (task.kind === "conclude") return { kind: "result", result: packResult(simulation.conclude(task.draws)) };

    const began = Date.now();
    // Copied, because transferring a simulation's own scratch memory would take it away.
    const draws = simulation.replicate(task.first, task.count).slice();
    if (draws.length !== task.count * (simulation.width ?? 1)) throw new Error("replications of the wrong width");
    return { kind: "draws", draws, milliseconds: Date.now() - began };
  }

  post({ kind: "ready" }, []);
  return (message) => {
    if (message.kind === "forget") return void simulations.delete(message.job);
    if (message.kind === "warm") return warmUp?.start();
    try {
      const reply = perform(message);
      post(reply, buffersIn(reply));
    } catch (error) {
      post({ kind: "failure", failure: toFailure(error) }, []);
    }
    warmUp?.postpone();
  };
}

function buffersIn(reply: Reply): ArrayBuffer[] {
  if (reply.kind === "result") return buffersOf(reply.result.table.values, reply.result.table.isNumber);
  return reply.kind === "draws" ? buffersOf(reply.draws) : [];
}
