import type { ReactElement } from "react";
import { listOf, quote } from "../../src/base/wording";
import { declarationOf } from "../../src/formulas/catalogue";
import { Choice } from "../controls/choice";
import { Section } from "../controls/layout";
import { ResultTable } from "../controls/result-table";
import { Fields } from "../fields/fields";
import { fieldsOf, without } from "../formulas/settings";
import { keyOf } from "../reports/report";
import { ActionBar } from "../session/insert-bar";
import { Preview } from "../session/preview";
import { useChoices, useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { describeSource } from "../sources/data-source";
import { addColumn, COLUMN_FUNCTIONS, columnRequest, keysFor, newHeaders } from "./add-column";
import { DATA_CHOICES } from "./choices";

const ROWS_IN_PREVIEW = 5;

const COLUMN_LABELS: Readonly<Record<string, string>> = {
  "PANEL.QUANTILE": "Quantile",
  "PANEL.MEAN": "Mean",
  "PANEL.SD": "Standard deviation",
  "PANEL.MODE": "Commonest value",
  "PANEL.COUNT": "Count",
  "PANEL.FRACTION": "Fraction",
  "PANEL.FIRST": "First value",
  "PANEL.LAST": "Last value",
  "PANEL.CUM": "Running total",
  "PANEL.LAG": "Lag or lead",
  "PANEL.DIFF": "Difference",
  "PANEL.DEMEAN": "Deviation from the mean",
  "PANEL.POLYFIT": "Polynomial trend",
  "LP.HPFILTER": "Hodrick–Prescott cycle and trend",
};

export function ColumnTask(): ReactElement {
  const { workbook, project, data, update } = useProject();
  const [choices, change] = useChoices(DATA_CHOICES);
  const { columnFunction, column } = choices;
  const declaration = declarationOf(columnFunction);
  const keys = keysFor(columnFunction, project.keys);
  const fields = without(fieldsOf(declaration), Object.keys(keys));
  const request = columnRequest(choices, project.keys);
  const results = useResults([request]);
  const headers = newHeaders(request, data);

  const add = async (): Promise<string> => {
    const { area, source } = await addColumn(workbook, request, data);
    update((now) => ({ ...now, source }));
    return `Added ${listOf(headers.map(quote))} at ${describeSource({ area })}.`;
  };
  const isReady = !results.busy && results.all !== undefined;

  return (
    <>
      <Section title="Add a column beside the data">
        <Choice
          label="Function"
          hint={`${columnFunction}: ${declaration.help}`}
          value={columnFunction}
          options={COLUMN_FUNCTIONS.map(({ name }) => [name, COLUMN_LABELS[name] ?? name])}
          onChange={(name) => change({ columnFunction: name })}
        />
        <Fields
          fields={fields}
          settings={column}
          unfolded
          onChange={(settings) => change({ column: { ...column, ...settings } })}
        />
        <Preview results={results}>
          {([{ table }]) => <ResultTable label="New column" table={[headers, ...table]} mostRows={ROWS_IN_PREVIEW} />}
        </Preview>
      </Section>
      <ActionBar label="Add column" subject={keyOf(request)} disabled={!isReady} work={add} />
    </>
  );
}
