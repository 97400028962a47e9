/*
 * A setting's text, and the value that Office.js and an .xlsx file hold for it. The value is the text as JSON, since
 * Office.js would turn a bare "Date(0)" into a date.
 */

export const toSettingValue = (text: string): string => JSON.stringify(text);

/** Files from the playground of 0.1.0 hold the bare text. */
export function fromSettingValue(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  try {
    return value.startsWith('"') ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
