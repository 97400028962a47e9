import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import { Bootstrap } from "../ui/bootstrap";
import { TableNotes } from "../ui/feedback";
import { Meaning, Stack } from "../ui/layout";
import { ResultTable } from "../ui/result-table";
import type { BootstrapTest } from "./choices";
import { constancySentence, heterogeneitySentence, linearitySentence, thresholdTestSentence } from "./sentences";
import { usePstr } from "./use-pstr";

const SENTENCES: Record<BootstrapTest, (tests: Table) => string> = {
  linearity: linearitySentence,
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
        {(table) => (
          <>
            <Meaning>{SENTENCES[test](table)}</Meaning>
            <ResultTable label={request.heading} table={table} columns={["Variable", "Order", "LM", "WB p", "WCB p"]} />
            <TableNotes table={table} />
          </>
        )}
      </Bootstrap>
      <Checkbox
        label="Put it on the sheet"
        aria-label={`Put it on the sheet: the ${test} bootstrap`}
        checked={choices.extras.includes(test)}
        onChange={(_, { checked }) => setExtra(test, checked === true)}
      />
    </Stack>
  );
}
