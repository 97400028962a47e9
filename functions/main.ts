/* The one page of the shared runtime. It registers the functions first, so that they work whatever the pane does. */
import { CallLog, DELIVERY_MILLISECONDS } from "./binding/call-log";
import { registerFunctions } from "./binding/register";
import { inExcel, pause } from "./excel/batch";
import { dateSystem } from "./excel/dates";
import { onWaiting } from "./excel/patience";
import { readName } from "./excel/references";
import { settingsThrough } from "./excel/settings";
import { openWorkbook } from "./excel/workbook";
import { createBrowserEngine } from "../workbook/worker/browser-engine";
import { WAITING_NOTICE } from "../workbook/workbook";

const log = new CallLog();
const { load, save } = settingsThrough(inExcel);
const engine = createBrowserEngine({
  // A function must not write to the workbook, so its result is saved once the call is over.
  settings: { load, save: (key, text) => pause(DELIVERY_MILLISECONDS).then(() => save(key, text)) },
  readName,
});
const namespace = new URLSearchParams(location.search).get("namespace");
registerFunctions(engine, log, namespace);

const element = document.getElementById("pane")!;

/** Office's theme, or the system's where Office doesn't tell. Excel has no event for a change of theme. */
function officeTheme(): "light" | "dark" {
  const background = /^#(..)(..)(..)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!background) return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const [red, green, blue] = background.slice(1).map((digits) => parseInt(digits, 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? "dark" : "light";
}

async function showPane(): Promise<void> {
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) {
    element.textContent = "Panelsheet is an add-in: open it from the Home tab in Excel.";
    return;
  }
  const stopNotice = onWaiting((isWaiting) => isWaiting && (element.textContent = WAITING_NOTICE));
  const workbook = await openWorkbook(log, namespace !== null).finally(stopNotice);
  // The date system is asked for now, so that no calculation waits for it. A call that needs it meets any failure again.
  dateSystem().catch(() => undefined);
  const selfCheck = async (): Promise<string> =>
    (await import(/* webpackChunkName: "self-check" */ "./self-check")).runSelfCheck(workbook, engine, log);
  // For the browser's console, and for the tests.
  Object.assign(window, { panelsheet: { workbook, engine, selfCheck } });

  const { mountPane } = await import(/* webpackChunkName: "pane" */ "../taskpane/mount");
  mountPane(element, { workbook, engine, theme: officeTheme(), selfCheck });
  engine.warm();
}

showPane().catch((error) => {
  element.textContent = `The pane couldn't start (${error}). The formulas still work. Reopen the workbook to try again.`;
});
