import { createBrowserEngine } from "../workbook/worker/browser-engine";
import { mountPane } from "../taskpane/mount";
import { Calculation } from "./formulas/calculation";
import { showSpilledCells, showErrorMessages } from "./formulas/messages";
import { addFunctionsToGrid } from "./formulas/register";
import { connectKeyboard } from "./keyboard";
import { element, showError, showNotice, showSaveState } from "./page";
import { Autosave } from "./storage/autosave";
import { WorkbookLibrary } from "./storage/library";
import { keepActiveSheet, openSession } from "./storage/session";
import { WorkbookSettings } from "./storage/settings";
import { followTheme } from "./theme";
import { connectToolbar } from "./toolbar";
import { SheetImages } from "./univer/images";
import { shortenLongNumbers } from "./univer/long-numbers";
import { readNamedRange } from "./univer/names";
import { keepNamesWithSheets } from "./univer/sheet-names";
import { Spreadsheet } from "./univer/spreadsheet";
import { PlaygroundWorkbook } from "./workbook";

async function start(): Promise<void> {
  const library = await WorkbookLibrary.open();
  const { title, contents, notice } = await openSession(library);
  document.title = `${title} · Panelsheet`;
  if (notice) showNotice(notice);

  const settings = new WorkbookSettings(contents.settings);
  const spreadsheet = new Spreadsheet(element("sheet"), contents.workbook);
  const engine = createBrowserEngine({ settings, readName: async (name) => readNamedRange(spreadsheet, name) });
  const calculation = new Calculation(spreadsheet, engine);
  const workbook = new PlaygroundWorkbook(spreadsheet, calculation, settings);
  addFunctionsToGrid(spreadsheet, calculation);
  showSpilledCells(spreadsheet);
  shortenLongNumbers(spreadsheet);
  keepNamesWithSheets(spreadsheet);
  spreadsheet.cycle.request();

  await spreadsheet.rendered();
  showErrorMessages(spreadsheet, calculation);
  for (const [sheet, images] of Object.entries(contents.newImages ?? {})) {
    for (const image of images) await new SheetImages(spreadsheet, spreadsheet.sheet(sheet)).put(image);
  }
  keepActiveSheet(spreadsheet, title);
  // A result is selected, so that the pane opens on its chart.
  const [first] = await workbook.formulas((await workbook.selection()).sheet);
  if (first) await workbook.select({ ...first, rows: 1, columns: 1 });

  followTheme((theme) => {
    spreadsheet.api.toggleDarkMode(theme === "dark");
    mountPane(element("pane"), { workbook, engine, theme });
  });
  const autosave = new Autosave(spreadsheet, settings, (saved) => library.write(title, saved), showSaveState);
  const playground = { title, library, spreadsheet, calculation, workbook, settings, autosave };
  connectKeyboard();
  await connectToolbar(playground);
  engine.warm();
  // For tests, and for the browser's console.
  Object.assign(window, { playground: { ...playground, engine } });
}

start().catch((error) => showError("The playground didn't start.", error));
