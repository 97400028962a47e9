import { messageOf } from "../../src/base/errors";
import manifest from "../../package.json";
import type { Engine } from "../../src/jobs/types";
import type { Workbook } from "../../workbook/workbook";
import type { CallLog } from "../binding/call-log";
import { takeRefusals } from "../excel/refusals";
import { FORMULA_CHECKS } from "./checks";
import { REPORT_CHECKS } from "./reports";
import { Scratch } from "./scratch";
import { SURROUNDING_CHECKS } from "./surroundings";

const CHECKS = { ...FORMULA_CHECKS, ...SURROUNDING_CHECKS, ...REPORT_CHECKS };
const REQUIREMENT_SETS = ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"];
const NEWEST_MINOR_VERSION = 30;

/** Tries, on scratch sheets, what only real Excel can show. The report holds nothing from the user's own sheets. */
export async function runSelfCheck(workbook: Workbook, engine: Engine, log: CallLog): Promise<string> {
  const selection = await workbook.selection();
  const lines: string[] = [];
  let failures = 0;
  for (const [title, check] of Object.entries(CHECKS)) {
    const scratch = new Scratch(workbook, engine, log);
    takeRefusals();
    try {
      const found = await check(scratch);
      const refusals = takeRefusals();
      if (refusals.length > 0) throw new Error(`${found} But Excel refused ${refusals.join(", ")}.`);
      lines.push(`ok      ${title}: ${found}`);
    } catch (error) {
      failures++;
      lines.push(`FAILED  ${title}: ${messageOf(error)}`);
    }
    await scratch.remove();
  }
  await workbook.select(selection);
  const total = lines.length;
  return [...environment(), "", ...lines, "", `${total - failures} of ${total} checks passed.`].join("\n");
}

function environment(): string[] {
  const { diagnostics, displayLanguage, requirements } = Office.context;
  const newest = (set: string): string => {
    const versions = Array.from({ length: NEWEST_MINOR_VERSION }, (_, minor) => `1.${NEWEST_MINOR_VERSION - minor}`);
    return `${set} ${versions.find((candidate) => requirements.isSetSupported(set, candidate)) ?? "missing"}`;
  };
  return [
    `Panelsheet ${manifest.version} self-check`,
    `Excel ${diagnostics.version} on ${diagnostics.platform}, ${displayLanguage}`,
    REQUIREMENT_SETS.map(newest).join(", "),
    `${navigator.hardwareConcurrency} cores, ${navigator.userAgent}`,
  ];
}
