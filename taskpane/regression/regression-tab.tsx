import { Button, ToggleButton } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { paperOptions } from "../../src/formulas/catalogue/paper";
import { Compare } from "../compare/compare";
import { Message } from "../controls/feedback";
import { Row, Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import { only, type Settings, without } from "../formulas/settings";
import { PaperFold } from "../paper/paper-fold";
import { PaperTable } from "../paper/paper-table";
import type { Request } from "../reports/report";
import { InsertBar } from "../session/insert-bar";
import { useOtherData } from "../session/other-data";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { REGRESSION_CHOICES } from "./choices";
import { Estimates } from "./estimates";
import { editing, modelsOf, placeOf, TABLE_OPTIONS, withChange, withModelAdded, withModelRemoved } from "./models";
import { Prediction } from "./prediction";
import { regressionFields, regressionReport, regressionRequest, tableReport } from "./report";

/** Chooses the column to edit, and adds or removes one. */
function ModelButtons(): ReactElement {
  const [choices, change] = useChoices(REGRESSION_CHOICES);
  const [models, place] = [modelsOf(choices), placeOf(choices)];
  const isTable = models.length > 1;
  return (
    <Row>
      {isTable &&
        models.map((_, at) => (
          <ToggleButton
            key={at}
            size="small"
            appearance={at === place ? "primary" : "secondary"}
            checked={at === place}
            onClick={() => change(editing(models, at))}
          >
            Model {at + 1}
          </ToggleButton>
        ))}
      <Button size="small" icon={<Add16Regular />} onClick={() => change(withModelAdded(choices))}>
        Add a model
      </Button>
      {isTable && (
        <Button size="small" onClick={() => change(withModelRemoved(choices))}>
          Remove model {place + 1}
        </Button>
      )}
    </Row>
  );
}

function LinedUp({ request }: { request: Request }): ReactElement {
  return <Preview results={useResults([request])}>{([{ table }]) => <PaperTable table={table} />}</Preview>;
}

export default function RegressionTab(): ReactElement {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(REGRESSION_CHOICES);
  const newData = useOtherData(choices.newData, (to) => change({ newData: to }));
  if (!keys.unit || !keys.time) {
    return <Message intent="info">This needs a panel. Choose its unit and time columns above.</Message>;
  }
  const { regression } = choices;
  const isTable = modelsOf(choices).length > 1;
  const report = isTable ? tableReport(choices, keys) : regressionReport(regression, keys, newData.data);
  const request = regressionRequest(regression, keys);
  const form = { settings: regression, onChange: (edit: Settings): void => change(withChange(choices, edit)) };
  const elsewhere = [...Object.keys(keys), ...Object.keys(paperOptions), ...(isTable ? ["show"] : [])];
  const fields = without(regressionFields(regression), elsewhere);
  const title = { ...paperOptions.title, rare: undefined };
  return (
    <>
      <Section title="Panel regression">
        <ModelButtons />
        <Fields
          key={placeOf(choices)}
          fields={isTable ? { ...only(fields, ["y", "x"]), title, ...fields } : fields}
          {...form}
        />
      </Section>
      {isTable && (
        <Section title="The table">
          <LinedUp request={report.tables[0]} />
          <Fields fields={only(paperOptions, TABLE_OPTIONS)} unfolded {...form} />
        </Section>
      )}
      <Section title={isTable ? `Estimates of model ${placeOf(choices) + 1}` : "Estimates"}>
        <Estimates request={request} />
        {!isTable && (
          <PaperFold
            {...form}
            request={regressionRequest({ ...regression, show: "paper" }, keys)}
            isOnSheet={regression.show === "paper"}
            onPlace={(isOnSheet) => form.onChange({ show: isOnSheet ? "paper" : undefined })}
          />
        )}
        {!isTable && <Compare table={request} {...form} />}
      </Section>
      {!isTable && <Prediction request={request} {...newData} />}
      <InsertBar report={report} />
    </>
  );
}
