import type { SettingsStore } from "../../src/jobs/types";
import { inExcel } from "./batch";

/** The workbook's settings. They hold the text as JSON, since Office.js would turn a bare "Date(0)" into a date. */
export const workbookSettings: SettingsStore = {
  load: (key) =>
    inExcel(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(key);
      setting.load("value");
      await context.sync();
      return setting.isNullObject ? undefined : JSON.parse(setting.value);
    }),
  save: (key, text) =>
    inExcel(async (context) => {
      context.workbook.settings.add(key, JSON.stringify(text));
    }),
};
