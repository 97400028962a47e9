import { Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { quote } from "../../src/base/wording";
import { SHARED_TITLE, shareSheets } from "../reports/share";
import { Toggle } from "../controls/choice";
import { Message } from "../controls/feedback";
import { ActionBar } from "../session/insert-bar";
import { Section, Stack } from "../controls/layout";
import { useSession } from "../session/session";

/** `sheets` are those that hold Panelsheet formulas. */
export function Share({ sheets }: { sheets: readonly string[] }): ReactElement {
  const { workbook } = useSession();
  const [leftOut, setLeftOut] = useState<readonly string[]>([]);
  const chosen = sheets.filter((sheet) => !leftOut.includes(sheet));
  const [withData, setWithData] = useState(false);
  const share = async (): Promise<string> => {
    await shareSheets(workbook, chosen, withData);
    return workbook.host === "excel"
      ? "The copy is open as a new workbook. Save it, and send that."
      : `Downloaded ${quote(`${SHARED_TITLE}.xlsx`)}.`;
  };
  return (
    <>
      <Section title="Share results">
        <Text>
          Without the add-in, a colleague sees #NAME? in place of your results. A separate workbook holds these sheets
          as values, with their charts and a record of how they were made. Yours stays as it is.
        </Text>
        {sheets.length === 0 && <Message intent="info">No sheet has results to share yet.</Message>}
        <Stack tight>
          {sheets.map((sheet) => (
            <Toggle
              key={sheet}
              label={sheet}
              checked={chosen.includes(sheet)}
              onChange={(checked) =>
                setLeftOut(checked ? leftOut.filter((other) => other !== sheet) : [...leftOut, sheet])
              }
            />
          ))}
        </Stack>
        <Toggle
          label="Include the data"
          hint="Without it, tables with a row for each observation are left out too, such as fitted values."
          checked={withData}
          onChange={setWithData}
        />
      </Section>
      <ActionBar
        label="Make the workbook"
        subject={JSON.stringify([chosen, withData])}
        disabled={chosen.length === 0}
        work={share}
      />
    </>
  );
}
