import type { SettingsStore } from "../../src/jobs/types";

/** The text that travels with a workbook: finished bootstraps, and the pane's choices. */
export class WorkbookSettings implements SettingsStore {
  private readonly values: Map<string, string>;
  onChange: (() => void) | undefined;

  constructor(saved: Readonly<Record<string, string>>) {
    this.values = new Map(Object.entries(saved));
  }

  async load(key: string): Promise<string | undefined> {
    return this.values.get(key);
  }

  async save(key: string, value: string): Promise<void> {
    if (this.values.get(key) === value) return;
    this.values.set(key, value);
    this.onChange?.();
  }

  all(): Record<string, string> {
    return Object.fromEntries(this.values);
  }
}
