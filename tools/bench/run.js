// npm run bench -- [DATA-FOLDER] [--only REGEX] [--no-peers]. docs/performance.md gives the method.
const { execFileSync } = require("node:child_process");
const { existsSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { cpus, tmpdir } = require("node:os");
const { join } = require("node:path");
const { parseArgs } = require("node:util");
const { loadData, toCsv } = require("./data");
const { JOBS } = require("./jobs");
const { kernelPeak, multiplyAddsOf } = require("./arithmetic");
const { runPeer } = require("./peers");

/** @import { Job } from "./jobs" */
/** @import { PeerResult } from "./peers" */
/** @typedef {{ seconds: number; processor: number; megabytes: number; answer: number[] }} Measurement */

const { values, positionals } = parseArgs({
  options: { only: { type: "string", default: "." }, "no-peers": { type: "boolean" } },
  allowPositionals: true,
});
const [folder] = positionals;
/** @type {(name: string) => boolean} */
const isChosen = (name) => new RegExp(values.only, "i").test(name);

/** @type {(value: number) => string} */
const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US");
/** @type {(seconds: number) => string} */
const duration = (seconds) => (seconds < 1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`);
/** @type {(...cells: string[]) => void} */
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
/** @type {(...cells: string[]) => void} */
function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

/** @type {(name: string, options?: { environment?: NodeJS.ProcessEnv; further?: string[] }) => Measurement} */
function measure(name, { environment = {}, further = [] } = {}) {
  const args = ["--expose-gc", join(__dirname, "measure.js"), name, folder ?? "", ...further];
  return JSON.parse(
    execFileSync(process.execPath, args, { env: { ...process.env, ...environment }, encoding: "utf8" }),
  );
}

/**
 * Each installed peer's result. Jobs that share a peer and data share its run.
 * @type {(job: Job, scratch: string, known: Map<string, PeerResult | undefined>) => PeerResult[]}
 */
function peersOf(job, scratch, known) {
  if (values["no-peers"] || job.peers.length === 0) return [];
  const csv = join(scratch, `${job.data}.csv`);
  if (!existsSync(csv)) writeFileSync(csv, toCsv(loadData(job.data, folder)));
  return job.peers.flatMap((name) => {
    const key = `${name} on ${job.data}`;
    if (!known.has(key)) known.set(key, runPeer(name, csv));
    return known.get(key) ?? [];
  });
}

/** @type {(scratch: string) => void} */
function comparePeers(scratch) {
  const known = new Map();
  printHeader("Job", "Ours", "Added memory", "Peer", "Its time", "Times faster", "Answers");
  for (const job of JOBS.filter(({ name }) => isChosen(name))) {
    const ours = measure(job.name);
    const own = [job.name, duration(ours.seconds), `${Math.round(ours.megabytes)} MB`];
    const peers = peersOf(job, scratch, known);
    if (peers.length === 0) printRow(...own, job.peers.length > 0 ? "not run" : "none", "", "", "");
    for (const peer of peers) {
      const seconds = peer.seconds * (job.reps ?? 1);
      const agrees = job.agrees?.(ours.answer, peer.answer);
      if (agrees === false) process.exitCode = 1;
      const verdict = agrees === undefined ? "not compared" : agrees ? "agree" : "DISAGREE";
      printRow(...own, peer.name, duration(seconds), figure(seconds / ours.seconds), verdict);
    }
  }
}

/** @type {() => void} */
function compareInference() {
  printHeader("Job", "Classic", "Modern", "Ratio");
  for (const { name } of JOBS.filter(({ hasModern }) => hasModern)) {
    const [classic, modern] = ["classic", "modern"].map(
      (kind) => measure(name, { further: ["inference", kind] }).seconds,
    );
    printRow(name, duration(classic), duration(modern), figure(modern / classic));
  }
}

/** `prefix` picks the job that grows. @type {(prefix: string) => void} */
function compareSizes(prefix) {
  printHeader("Rows", "Time", "Time a row", "Processor time", "Added memory");
  for (const rows of [1e4, 1e5, 1e6]) {
    const { seconds, processor, megabytes } = measure(`${prefix}${rows}`);
    printRow(
      figure(rows),
      duration(seconds),
      `${figure((1e6 * seconds) / rows)} µs`,
      duration(processor),
      `${Math.round(megabytes)} MB`,
    );
  }
}

/** @type {() => void} */
function compareWorkers() {
  const peak = kernelPeak();
  console.log(`\nThe SIMD kernel's peak on one core: ${figure(peak / 1e9)} billion multiply-adds a second.`);
  printHeader("Bootstrap", "One worker", "Two", "Speed-up", "Multiply-adds a replication", "Share of one core's peak");
  for (const job of JOBS.filter(({ reps }) => reps)) {
    const [one, two] = ["1", "2"].map(
      (workers) => measure(job.name, { environment: { PANELSHEET_WORKERS: workers } }).seconds,
    );
    const work = multiplyAddsOf(job, loadData(job.data, folder));
    const share = `${Math.round((100 * work * (job.reps ?? 1)) / one / peak)}%`;
    printRow(job.name, duration(one), duration(two), figure(one / two), figure(work), share);
  }
}

const scratch = mkdtempSync(join(tmpdir(), "panelsheet-bench-"));
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${folder ? "the folder's" : "simulated"} data`,
  );
  if (JOBS.some(({ name }) => isChosen(name))) comparePeers(scratch);
  if (isChosen("inference")) compareInference();
  if (isChosen("sizes")) compareSizes("");
  if (isChosen("join")) compareSizes("join ");
  if (isChosen("workers")) compareWorkers();
} finally {
  rmSync(scratch, { recursive: true });
}
