/* The one page of the shared runtime. It registers the functions first, so that they work whatever the pane does. */
import { CallLog } from "./binding/call-log";
import { registerFunctions } from "./binding/register";
import { readName } from "./excel/references";
import { workbookSettings } from "./excel/settings";
import { openWorkbook } from "./excel/workbook";
import { officeTheme } from "./theme";
import { createBrowserEngine } from "../workbook/worker/browser-engine";

const log = new CallLog();
const engine = createBrowserEngine({ settings: workbookSettings, readName });
registerFunctions(engine, log, new URLSearchParams(location.search).get("namespace"));

const element = document.getElementById("pane")!;

async function showPane(): Promise<void> {
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) {
    element.textContent = "Panelsheet is an add-in: open it from the Home tab in Excel.";
    return;
  }
  const workbook = await openWorkbook(log);
  // For the browser's console, and for the tests.
  Object.assign(window, { panelsheet: { workbook, engine } });

  const { mountPane } = await import(/* webpackChunkName: "pane" */ "../taskpane/mount");
  const selfCheck = async (): Promise<string> =>
    (await import(/* webpackChunkName: "self-check" */ "./self-check")).runSelfCheck(workbook, log);
  mountPane(element, { workbook, engine, theme: officeTheme(), selfCheck });
}

showPane().catch((error) => {
  element.textContent = `The pane couldn't start (${error}). The formulas still work. Reopen the workbook to try again.`;
});
