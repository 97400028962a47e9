import { quote } from "../src/base/wording";
import { downloadFile } from "../workbook/download";
import type { Calculation } from "./formulas/calculation";
import { element, showError, showNotice } from "./page";
import type { Autosave } from "./storage/autosave";
import type { WorkbookLibrary } from "./storage/library";
import { addWorkbook, goTo } from "./storage/session";
import type { WorkbookSettings } from "./storage/settings";
import { sheetOfData } from "./univer/sheet-data";
import type { Spreadsheet } from "./univer/spreadsheet";
import { blankWorkbook, EXAMPLES_TITLE, exampleWorkbook } from "./welcome";
import type { PlaygroundWorkbook } from "./workbook";

export interface Playground {
  readonly title: string;
  readonly library: WorkbookLibrary;
  readonly spreadsheet: Spreadsheet;
  readonly calculation: Calculation;
  readonly workbook: PlaygroundWorkbook;
  readonly settings: WorkbookSettings;
  readonly autosave: Autosave;
}

export async function connectToolbar(playground: Playground): Promise<void> {
  const onClick = (id: string, action: () => void): void => {
    Object.assign(element(id), { onclick: action, disabled: false });
  };

  const list = element<HTMLSelectElement>("workbooks");
  const titles = [...new Set([...(await playground.library.titles()), playground.title])].sort();
  list.replaceChildren(...titles.map((title) => new Option(title, title, false, title === playground.title)));
  list.onchange = async () => {
    const title = list.value;
    list.value = playground.title;
    await leaveFor(playground, title);
  };

  const dialog = element<HTMLDialogElement>("new-dialog");
  const deletion = element<HTMLInputElement>("delete");
  element("delete-label").textContent = `Delete ${quote(playground.title)}. This can't be undone.`;
  onClick("new", () => {
    deletion.checked = false;
    dialog.returnValue = "";
    dialog.showModal();
  });
  dialog.onclose = () => {
    if (!dialog.returnValue) return;
    startNew(playground, dialog.returnValue === "examples", deletion.checked).catch((error) =>
      showError("No new workbook was made.", error),
    );
  };

  const picker = element<HTMLInputElement>("file");
  onClick("open", () => picker.click());
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) addFile(playground, file).catch((error) => showError(`${quote(file.name)} wasn't opened.`, error));
    picker.value = "";
  };

  onClick("save", () => saveFile(playground).catch((error) => showError("The file wasn't saved.", error)));
}

async function leaveFor({ spreadsheet, autosave }: Playground, title: string): Promise<void> {
  await spreadsheet.book.endEditingAsync(true);
  await spreadsheet.cycle.current();
  await autosave.flush();
  goTo(title);
}

async function startNew(playground: Playground, withExamples: boolean, deleteOpen: boolean): Promise<void> {
  const { library, autosave, title } = playground;
  if (deleteOpen) {
    autosave.stop();
    await library.remove(title);
  }
  const contents = withExamples ? await exampleWorkbook() : blankWorkbook();
  const wanted = withExamples ? EXAMPLES_TITLE : "Workbook";
  if (deleteOpen && wanted === title) return goTo(title);
  await leaveFor(playground, await addWorkbook(library, wanted, contents));
}

/** An .xlsx file becomes a workbook of its own, and any other adds sheets to the open one. Nothing is replaced. */
async function addFile(playground: Playground, file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { openFile } = await import("../workbook/files/open-file");
  const { sheets, workbook } = await openFile(file.name, bytes);
  if (workbook && /\.xlsx$/i.test(file.name)) {
    const title = file.name.replace(/\.xlsx$/i, "") || "Workbook";
    const { readWholeXlsx } = await import("./xlsx/read");
    await leaveFor(playground, await addWorkbook(playground.library, title, readWholeXlsx(workbook, sheets)));
  } else {
    for (const { name, rows } of sheets) if (rows.length > 0) playground.workbook.insertSheet(sheetOfData(name, rows));
    const remarks = new Set(sheets.flatMap(({ remark }) => remark ?? []));
    if (remarks.size > 0) showNotice([...remarks].join(" "));
  }
}

async function saveFile({ title, spreadsheet, calculation, settings }: Playground): Promise<void> {
  const { writeXlsx } = await import("./xlsx/write");
  await spreadsheet.book.endEditingAsync(true);
  await spreadsheet.cycle.current();
  if (!calculation.isSettled) showNotice("Some formulas were still calculating, so the file lacks their results.");
  downloadFile(`${title}.xlsx`, writeXlsx(spreadsheet, settings.all()));
}
