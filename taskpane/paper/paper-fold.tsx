import type { ReactElement } from "react";
import { paperOptions } from "../../src/formulas/catalogue/paper";
import { Toggle } from "../controls/choice";
import { Fold, Stack } from "../controls/layout";
import { Fields } from "../fields/fields";
import type { Settings } from "../formulas/settings";
import type { Request } from "../reports/report";
import { Preview } from "../session/preview";
import { useResults } from "../session/use-results";
import { PaperTable } from "./paper-table";

interface Props {
  /** The model's formula, with the paper's options among its settings. */
  readonly request: Request;
  readonly settings: Settings;
  readonly isOnSheet: boolean;
  onChange(change: Settings): void;
  onPlace(isOnSheet: boolean): void;
}

function Unfolded({ request, settings, isOnSheet, onChange, onPlace }: Props): ReactElement {
  return (
    <section>
      <Stack>
        <Preview results={useResults([{ ...request, fixed: { show: "paper" } }])}>
          {([{ table }]) => <PaperTable table={table} />}
        </Preview>
        <Fields fields={paperOptions} settings={settings} onChange={onChange} unfolded />
        <Toggle label="Put it on the sheet" subject="the table for a paper" checked={isOnSheet} onChange={onPlace} />
      </Stack>
    </section>
  );
}

/** One model's table for a paper, which is computed once it is unfolded. */
export function PaperFold(props: Props): ReactElement {
  return (
    <Fold title="Table for a paper">
      <Unfolded {...props} />
    </Fold>
  );
}
