import { type Settings, without } from "../formulas/settings";
import type { FieldsProps } from "../fields/fields";
import { useChoices, useProject } from "../session/session";
import { PSTR_CHOICES, type PstrChoices } from "./choices";
import { pstrFields, type PstrPart } from "./fields";
import { pstrTables, type PstrTables } from "./report";

type Extra = PstrChoices["extras"][number];

interface Pstr {
  readonly choices: PstrChoices;
  readonly tables: PstrTables;
  change(change: Partial<PstrChoices>): void;
  /** A part's fields, bound to its settings. */
  form(part: PstrPart): FieldsProps;
  setExtra(extra: Extra, isWanted: boolean): void;
}

/** What the steps share. */
export function usePstr(): Pstr {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(PSTR_CHOICES);
  return {
    choices,
    change,
    tables: pstrTables(choices, keys),
    form(part) {
      const holder = part === "design" || part === "transition" ? "model" : part;
      return {
        fields: without(pstrFields(choices)[part], Object.keys(keys)),
        settings: choices[holder] ?? {},
        onChange: (settings: Settings) => change({ [holder]: { ...choices[holder], ...settings } }),
      };
    },
    setExtra(extra, isWanted) {
      change({ extras: [...choices.extras.filter((other) => other !== extra), ...(isWanted ? [extra] : [])] });
    },
  };
}
