import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../src/base/errors";
import { declarationOf } from "../../src/formulas/catalogue";
import { EngineError, toError, toFailure } from "../../src/jobs/failure";
import { toCsv } from "../../workbook/files/write-csv";
import { createNodeEngine } from "../node-engine";
import { toArguments } from "./arguments";
import { type CommandLine, parseCommandLine } from "./command-line";
import { FileSource } from "./file-source";
import { functionHelp, generalHelp } from "./help";
import { progressLine } from "./progress-line";
import { startPlayground } from "./start";

const STATUS = { done: 0, badInput: 1, ourFault: 2 } as const;

/** Runs `panelsheet` with the words that follow it, and gives its exit status. */
export async function runCommand(argv: readonly string[]): Promise<number> {
  try {
    await perform(parseCommandLine(argv));
    return STATUS.done;
  } catch (thrown) {
    const error = thrown instanceof EngineError ? thrown : toError("The command", toFailure(thrown));
    remark(error.message);
    if (error.cause) console.error(error.cause);
    return error instanceof InputError ? STATUS.badInput : STATUS.ourFault;
  }
}

async function perform({ words, help, version, format }: CommandLine): Promise<void> {
  const [name, ...rest] = words;
  if (version)
    return print(`${JSON.parse(readFileSync(join(__dirname, "../../../../package.json"), "utf8")).version}\n`);
  if (name === undefined || name === "help" || help) {
    const topic = name === "help" ? rest[0] : name;
    return print(topic === undefined || topic === "start" ? generalHelp() : functionHelp(declarationOf(topic)));
  }
  if (name === "start") return startPlayground(rest);

  const declaration = declarationOf(name);
  const args = await toArguments(declaration, rest, new FileSource(format, remark));
  const progress = progressLine(process.stderr);
  const running = createNodeEngine().result(name, args, { onProgress: progress.show });
  const { table, leftOut = [] } = await running.finally(progress.clear);
  for (const { text } of leftOut) remark(text);
  print(toCsv(table));
}

function print(text: string): void {
  process.stdout.write(text);
}

function remark(text: string): void {
  console.error(`panelsheet: ${text}`);
}
