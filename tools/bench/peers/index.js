const { spawnSync } = require("node:child_process");
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");

/** @typedef {{ name: string; seconds: number; answer: number[] }} PeerResult */

const NOT_INSTALLED = 3;

/**
 * The within regression with clustered errors, three times, once the data is loaded.
 * @type {(csv: string) => string}
 */
const gretlScript = (csv) => `
open "${csv}" --quiet
setobs unit period --panel-vars
list regressors = x*
matrix seconds = zeros(3, 1)
loop i = 1..3
  set stopwatch
  panel y const regressors --fixed-effects --robust --quiet
  seconds[i] = $stopwatch
endloop
printf "result %.15g %#24.15g\\n", sort(seconds)[2], ($coeff[2:] | $stderr[2:])'
`;

/**
 * A peer's seconds and figures for a job on a CSV file; undefined if it isn't installed.
 * @type {(name: string, csv: string) => PeerResult | undefined}
 */
function runPeer(name, csv) {
  if (name === "gretl") writeFileSync(`${csv}.inp`, gretlScript(csv));
  const [command, ...args] =
    name === "gretl" ? ["gretlcli", "-b", `${csv}.inp`] : ["Rscript", join(__dirname, "r.R"), name, csv];
  const { error, status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if ((error && "code" in error && error.code === "ENOENT") || status === NOT_INSTALLED) return undefined;
  const line = /^result (.*)$/m.exec(stdout);
  if (!line) throw new Error(`${name} failed:\n${stdout.slice(-1000)}${stderr.slice(-1000)}`);
  const [seconds, ...answer] = line[1].trim().split(/\s+/).map(Number);
  return { name, seconds, answer };
}

module.exports = { runPeer };
