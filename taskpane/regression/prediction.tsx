import type { ReactElement } from "react";
import { Message, ResultNotes } from "../controls/feedback";
import { Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import type { Request } from "../reports/report";
import { OtherDataChoice } from "../session/other-data";
import { Preview } from "../session/preview";
import { useChoices } from "../session/session";
import { useResults } from "../session/use-results";
import type { Data } from "../sources/data-source";
import { REGRESSION_CHOICES } from "./choices";
import { obstacleToPrediction, predictionsOf } from "./report";

const ROWS_IN_PREVIEW = 6;

function Predictions({ request }: { request: Request }): ReactElement {
  return (
    <Preview results={useResults([request])}>
      {([predictions]) => (
        <>
          <ResultTable
            label="Predictions"
            table={predictions.table}
            columns={["Unit", "Time", "Prediction"]}
            mostRows={ROWS_IN_PREVIEW}
          />
          <ResultNotes of={predictions} />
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
