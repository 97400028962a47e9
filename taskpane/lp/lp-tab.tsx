import type { ReactElement } from "react";
import { termFor } from "../../src/data/terms/scan";
import { LP_BOOTSTRAP } from "../../src/formulas/catalogue/lp";
import { only, type Settings, without } from "../state/settings";
import { useRun } from "../ui/bootstrap";
import { Question, Toggle } from "../ui/choice";
import { Fields } from "../ui/fields";
import { InsertBar } from "../ui/insert-bar";
import { Section } from "../ui/layout";
import { useChoices, useProject } from "../ui/session";
import { canBootstrap, isQuantile, lpDesign, missingField } from "./design";
import { LP_BOOTSTRAP_SLOT, LpPreview } from "./preview";
import { lpReport, lpTables } from "./report";

const SHOCK_SOURCES = [
  ["recursive", "The order of the variables"],
  ["observed", "A column that measures it"],
  ["instrumented", "A column with instruments"],
  ["policy", "A policy that units adopt"],
] as const;

const SHOCK_FIELDS = ["y", "treatment", "shock", "instruments", "method"];
const RESPONSE_FIELDS = [
  "outcome",
  "per",
  "pre",
  "horizon",
  "lags",
  "shocksize",
  "inference",
  "level",
  "joint",
  "bias",
];

export default function LpTab(): ReactElement {
  const { project, data } = useProject();
  const [choices, change] = useChoices("lp");
  const design = lpDesign(choices, project.keys, data.columns);
  const { fields, listed } = design;
  const isBootstrap = design.declaration === LP_BOOTSTRAP;
  const run = useRun(LP_BOOTSTRAP_SLOT, lpTables(design).irf);

  const set = ({ [listed]: variables = choices.settings.variables, ...others }: Settings): void =>
    change({ settings: { ...choices.settings, ...others, variables } });
  const form = { settings: design.settings, onChange: set };
  const asked = ["unit", "time", listed, "state", "quantiles", ...SHOCK_FIELDS, ...RESPONSE_FIELDS];
  const firstDummy = data.columns.find(({ binary }) => binary);
  const askState = (hasState: boolean): void => {
    const state = choices.settings.state ?? (firstDummy && termFor(firstDummy.name));
    change({ hasState, settings: { ...choices.settings, state } });
  };

  return (
    <>
      <Section title="Model">
        <Question
          label="Where does the shock come from?"
          value={choices.shock}
          options={SHOCK_SOURCES}
          onChange={(shock) => change({ shock })}
        />
        <Fields fields={only(fields, [listed, ...SHOCK_FIELDS])} {...form} />
        {choices.shock !== "policy" && (
          <Question
            inline
            label="Do the responses depend on a state?"
            value={choices.hasState ? "yes" : "no"}
            options={[
              ["no", "No"],
              ["yes", "Yes"],
            ]}
            onChange={(answer) => askState(answer === "yes")}
          />
        )}
        <Fields fields={only(fields, ["state"])} {...form} />
        {(choices.shock === "recursive" || choices.shock === "observed") && (
          <Question
            inline
            label="The mean, or quantiles?"
            value={isQuantile(choices) ? "quantile" : "mean"}
            options={[
              ["mean", "Mean"],
              ["quantile", "Quantiles"],
            ]}
            onChange={(statistic) => change({ statistic })}
          />
        )}
        <Fields fields={only(fields, ["quantiles"])} {...form} />
      </Section>
      <Section title="Preview">
        <LpPreview design={design} />
      </Section>
      <Section title="Options">
        {canBootstrap(choices, project.keys) && (
          <Toggle
            label="Bootstrap bands, for persistent data"
            checked={isBootstrap}
            onChange={(checked) => change({ bootstrapBands: checked })}
          />
        )}
        <Fields fields={{ ...only(fields, RESPONSE_FIELDS), ...without(fields, asked) }} {...form} />
      </Section>
      <InsertBar
        report={lpReport(design)}
        disabled={missingField(design) !== undefined || (isBootstrap && run?.status !== "done")}
      />
    </>
  );
}
