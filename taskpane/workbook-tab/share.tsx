import { Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { listOf, quote } from "../../src/base/wording";
import { shareSheets } from "../reports/share";
import { Toggle } from "../ui/choice";
import { Message } from "../ui/feedback";
import { ActionBar } from "../ui/insert-bar";
import { Section, Stack } from "../ui/layout";
import { useSession } from "../ui/session";

/** `sheets` are those that hold Panelsheet formulas. */
export function Share({ sheets }: { sheets: readonly string[] }): ReactElement {
  const { workbook } = useSession();
  const [leftOut, setLeftOut] = useState<readonly string[]>([]);
  const chosen = sheets.filter((sheet) => !leftOut.includes(sheet));
  const share = async (): Promise<string> => `Added ${listOf((await shareSheets(workbook, chosen)).map(quote))}.`;
  return (
    <>
      <Section title="Share results">
        <Text>
          Without the add-in, a colleague sees #NAME? in place of your results. These copies hold values alone, with the
          charts, and below them the formulas as text, the version and the seed. Your sheets stay as they are.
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
      </Section>
      <ActionBar
        label="Make values-only copies"
        subject={JSON.stringify(chosen)}
        disabled={chosen.length === 0}
        work={share}
      />
    </>
  );
}
