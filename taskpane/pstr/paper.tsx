import type { ReactElement } from "react";
import { PaperFold } from "../paper/paper-fold";
import { useChoices, useProject } from "../session/session";
import { pstrTables } from "./report";
import { PSTR_CHOICES } from "./choices";

/** The fit as a table for a paper. Its options are among the model's, and are written only beside `show` paper. */
export function Paper(): ReactElement {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(PSTR_CHOICES);
  const { model, opened } = choices;
  const show = "paper";
  return (
    <PaperFold
      request={pstrTables({ ...choices, model: { ...model, show } }, keys).estimates}
      settings={model}
      isOnSheet={opened?.show === show}
      onChange={(settings) => change({ model: { ...model, ...settings } })}
      onPlace={(isOnSheet) =>
        change({
          model: { ...model, show: isOnSheet ? show : undefined },
          opened: isOnSheet ? { table: "estimates", show } : undefined,
        })
      }
    />
  );
}
