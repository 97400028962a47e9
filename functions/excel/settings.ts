import type { SettingsStore } from "../../src/jobs/types";
import { fromSettingValue, toSettingValue } from "../../workbook/setting-value";
import type { Run } from "./batch";

/** The workbook's settings. */
export function settingsThrough(run: Run): SettingsStore {
  return {
    load: (key) =>
      run(async (context) => {
        const setting = context.workbook.settings.getItemOrNullObject(key);
        setting.load("value");
        await context.sync();
        return setting.isNullObject ? undefined : fromSettingValue(setting.value);
      }),
    save: (key, text) =>
      run(async (context) => {
        context.workbook.settings.add(key, toSettingValue(text));
      }),
  };
}
