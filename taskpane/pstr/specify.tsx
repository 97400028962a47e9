import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { termsIn } from "../../src/data/terms/parse";
import { termFor } from "../../src/data/terms/scan";
import { Toggle } from "../controls/choice";
import { NoteList } from "../controls/feedback";
import { Fold, Meaning, Remark, Row, Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import { isSet, only, type Settings, without } from "../formulas/settings";
import { Preview } from "../session/preview";
import { useProject } from "../session/session";
import { useResults } from "../session/use-results";
import { remarksIn } from "./advice";
import { BootstrapTestRun } from "./bootstrap-test";
import { NO_SEARCH_SETTINGS } from "./fields";
import { Remarks } from "./remarks";
import { isOffered, pstrTables } from "./report";
import { linearitySentence, selectionSentence, shapeInWords, type SuggestedModel, suggestionOf } from "./sentences";
import { TestsTable } from "./tests-table";
import { usePstr } from "./use-pstr";

const INSTRUMENT_FIELDS = ["endogenous", "instruments"];

/** A name in a result as it is typed in a field. */
function useTyped(): (name: string) => string {
  const { columns } = useProject().data;
  return (name) => (columns.some((column) => column.name === name) ? termFor(name) : name);
}

function Variables(): ReactElement {
  const { choices, form, change } = usePstr();
  const design = form("design");
  const twoStage = only(design.fields, INSTRUMENT_FIELDS);
  // A transition variable must be exogenous, so an endogenous regressor leaves the candidates.
  const changeTwoStage = (settings: Settings): void => {
    const model = { ...choices.model, ...settings };
    const [listed, endogenous] = [choices.linearity.q, model.endogenous].map((list) => termsIn(String(list ?? "")));
    const candidates = listed.filter((term) => !endogenous.includes(term));
    const q = endogenous.includes(String(model.q)) ? candidates[0] : model.q;
    const linearity = candidates.length < listed.length ? { q: candidates.join(", ") } : {};
    change({ model: { ...model, q }, linearity: { ...choices.linearity, ...linearity } });
  };
  return (
    <Section title="Model">
      <Fields {...design} fields={without(design.fields, INSTRUMENT_FIELDS)} />
      {Object.keys(twoStage).length > 0 && (
        <Fold title={`Endogenous regressors${isSet(choices.model.endogenous) ? `: ${choices.model.endogenous}` : ""}`}>
          <Fields {...design} fields={twoStage} onChange={changeTwoStage} unfolded />
        </Fold>
      )}
    </Section>
  );
}

function Accept({ suggestion }: { suggestion: SuggestedModel }): ReactElement {
  const { choices, change } = usePstr();
  const { m, r } = suggestion;
  const q = useTyped()(suggestion.q);
  const shape = r === 0 ? { q: "" } : { q, q2: "", q3: "", m, r };
  const accept = (): void =>
    change({
      ...{ step: "Estimate", form: "smooth", model: { ...choices.model, ...NO_SEARCH_SETTINGS, ...shape } },
      ...(choices.selection && r === 0 && { selection: { ...choices.selection, q } }),
    });
  return (
    <Row>
      <Button appearance="primary" onClick={accept}>
        {r === 0 ? "Estimate without a transition" : `Estimate with ${suggestion.q} and ${shapeInWords(suggestion)}`}
      </Button>
    </Row>
  );
}

/** Runs PSTR.SELECT on the variable that the linearity tests point to. That takes a while, so their model is on offer meanwhile. */
function Selection({ first }: { first: SuggestedModel }): ReactElement {
  const { choices, form, change } = usePstr();
  const { keys } = useProject().project;
  const own = form("selection");
  const q = useTyped()(first.q);
  const { selection } = pstrTables(
    { ...choices, selection: { ...choices.selection, q: choices.selection?.q || q } },
    keys,
  );
  const results = useResults([selection, { ...selection, fixed: { show: "summary" } }]);
  const suggestion = !results.busy && results.all ? suggestionOf(results.all[1].table) : undefined;
  return (
    <Section title="How many regimes are there?">
      <Preview results={results}>
        {([, summary]) => (
          <>
            <Meaning>{selectionSentence(suggestionOf(summary.table)!)}</Meaning>
            <NoteList notes={remarksIn(summary)} />
          </>
        )}
      </Preview>
      <Accept suggestion={suggestion ?? first} />
      <Fold title="All the models">
        <Fields {...own} fields={{ ...own.fields, q: { ...own.fields.q, label: "Variable to try", usually: q } }} />
        <Preview results={{ ...results, fault: undefined }}>
          {([models]) => <TestsTable label="Model choice" table={models.table} />}
        </Preview>
        <Toggle
          label="Put it on the sheet"
          subject="the model choice"
          checked={!!choices.selection}
          onChange={(checked) => change({ selection: checked ? {} : undefined })}
        />
      </Fold>
    </Section>
  );
}

export function Specify(): ReactElement {
  const { choices, tables, form } = usePstr();
  const results = useResults([tables.tests, tables.suggestion]);
  const first = results.all && suggestionOf(results.all[1].table);
  const selects = isOffered(tables.selection, choices);
  return (
    <>
      <Variables />
      <Section title="What do the coefficients change with?">
        <Fields {...form("linearity")} />
        <Preview results={results}>
          {([tests]) => (
            <>
              <Meaning>{linearitySentence(tests.table, first)}</Meaning>
              {first && !selects && <Accept suggestion={first} />}
              <Remarks of={tests} />
              <Fold title="All the tests">
                <TestsTable label="Linearity tests" table={tests.table} />
              </Fold>
            </>
          )}
        </Preview>
      </Section>
      {first && selects && <Selection first={first} />}
      {isOffered(tables.linearity, choices) && (
        <Section title="Bootstrap">
          <Remark>A referee may ask for the wild cluster bootstrap too.</Remark>
          <Fields {...form("bootstrap")} unfolded />
          <BootstrapTestRun test="linearity" />
        </Section>
      )}
    </>
  );
}
