import type { ReactElement } from "react";
import type { Request } from "../reports/report";
import type { Data } from "../sources/data-source";
import { Message, TableNotes } from "../controls/feedback";
import { Preview } from "../session/preview";
import { Section } from "../controls/layout";
import { OtherDataChoice } from "../session/other-data";
import { ResultTable } from "../controls/result-table";
import { useChoices } from "../session/session";
import { useResults } from "../session/use-results";
import { obstacleToPrediction, predictionsOf } from "./report";
import { REGRESSION_CHOICES } from "./choices";

const ROWS_IN_PREVIEW = 6;

function Predictions({ request }: { request: Request }): ReactElement {
  return (
    <Preview results={useResults([request])}>
      {([table]) => (
        <>
          <ResultTable
            label="Predictions"
            table={table}
            columns={["Unit", "Time", "Prediction"]}
            mostRows={ROWS_IN_PREVIEW}
          />
          <TableNotes table={table} />
        </>
      )}
    </Preview>
  );
}

interface Props {
  readonly request: Request;
  /** The rows to predict, once they are read. */
  readonly data?: Data;
  readonly dataError?: string;
}

export function Prediction({ request, data, dataError }: Props): ReactElement {
  const [{ newData }, change] = useChoices(REGRESSION_CHOICES);
  const obstacle = obstacleToPrediction(request);
  return (
    <Section title="Prediction">
      <OtherDataChoice
        label="Rows to predict"
        hint="A table with the unit, time and regressor columns."
        source={newData}
        offersOwn
        onChoose={(chosen) => change({ newData: chosen?.source })}
      />
      {dataError && <Message intent="error">{dataError}</Message>}
      {data && obstacle && <Message intent="info">{obstacle}</Message>}
      {data && !obstacle && <Predictions request={predictionsOf(request, data)} />}
    </Section>
  );
}
