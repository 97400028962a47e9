import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import { Toggle } from "../controls/choice";
import { NoteList } from "../controls/feedback";
import { Meaning, Stack } from "../controls/layout";
import type { Settings } from "../formulas/settings";
import { Bootstrap } from "../session/bootstrap";
import { remarksIn } from "./advice";
import type { BootstrapTest } from "./choices";
import { constancySentence, heterogeneitySentence, linearitySentence, thresholdTestSentence } from "./sentences";
import { TestsTable } from "./tests-table";
import { usePstr } from "./use-pstr";

const SENTENCES: Record<BootstrapTest, (tests: Table, model: Settings) => string> = {
  linearity: (tests) => linearitySentence(tests),
  constancy: constancySentence,
  heterogeneity: heterogeneitySentence,
  threshold: thresholdTestSentence,
};

export function BootstrapTestRun({ test }: { test: BootstrapTest }): ReactElement {
  const { choices, tables, setExtra } = usePstr();
  const request = tables[test];
  return (
    <Stack tight>
      <Bootstrap slot={test} label={`Bootstrap the ${test} test`} request={request}>
        {(result) => (
          <>
            <Meaning>{SENTENCES[test](result.table, choices.model)}</Meaning>
            <TestsTable label={request.heading} table={result.table} />
            <NoteList notes={remarksIn(result)} />
          </>
        )}
      </Bootstrap>
      <Toggle
        label="Put it on the sheet"
        subject={`the ${test} bootstrap`}
        checked={choices.extras.includes(test)}
        onChange={(checked) => setExtra(test, checked)}
      />
    </Stack>
  );
}
