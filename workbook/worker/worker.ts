import { runFormula } from "../../src/formulas/run";
import { IdleWork } from "../../src/jobs/idle-work";
import { serve } from "../../src/jobs/serve";
import { warmUpSteps } from "../../src/jobs/warm-up";
import type { LifeSign } from "./browser-engine";

const warmUp = new IdleWork(warmUpSteps(runFormula));
const handle = serve(runFormula, (message, transfer) => self.postMessage(message, { transfer }), warmUp);
self.onmessage = (event) => handle(event.data);
self.onmessageerror = () => {
  throw new Error("a task could not be read");
};

// No event tells a page that its worker has been closed, but the browser then frees the worker's locks.
const sign: LifeSign = { kind: "alive", lock: `panelsheet-worker-${Math.random()}` };
navigator.locks?.request(sign.lock, () => new Promise(() => self.postMessage(sign))).catch(() => {});
