import { parentPort } from "node:worker_threads";
import { runFormula } from "../src/formulas/run";
import { serve } from "../src/jobs/serve";

const port = parentPort;
if (!port) throw new Error("This file runs in a worker thread.");

port.on(
  "message",
  serve(runFormula, (message, transfer) => port.postMessage(message, transfer)),
);
