import type { ReactElement } from "react";
import { termFor } from "../../src/data/terms/scan";
import { LP_BOOTSTRAP } from "../../src/formulas/catalogue/lp";
import { paperOptions } from "../../src/formulas/catalogue/paper";
import type { Parameters } from "../../src/formulas/declaration";
import { Compare } from "../compare/compare";
import { Answer } from "../controls/answer";
import { Question, Toggle } from "../controls/choice";
import { Section } from "../controls/layout";
import { Fields } from "../fields/fields";
import { isSet, only, type Settings, without, written } from "../formulas/settings";
import { PaperFold } from "../paper/paper-fold";
import { useRun } from "../session/bootstrap";
import { InsertBar } from "../session/insert-bar";
import { useChoices, useProject } from "../session/session";
import { LP_CHOICES } from "./choices";
import { canBootstrap, isQuantile, type LpDesign, lpDesign, missingField } from "./design";
import { LP_BOOTSTRAP_SLOT, LpPreview } from "./preview";
import { lpReport, lpTables, offers } from "./report";
import { ShockTerms } from "./shock-terms";
import { StateScale } from "./state-scale";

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
  "shocklags",
  "shocksize",
  "inference",
  "level",
  "joint",
  "bias",
  "controls",
  "statecontrols",
];

const QUANTILE_REMARK =
  "Quantiles take their shocks from the variables' first differences, so the median may differ from the mean's response.";
const BOOTSTRAP_REMARK = "It also corrects the estimates for the bias of a short sample, so the curves move too.";

/** The fields that the wizard keeps in view, with the rule for the controls at their own field. */
function optionFields({ fields, settings }: LpDesign): Parameters {
  const shown = { ...only(fields, RESPONSE_FIELDS) };
  for (const name of ["shocklags", "statecontrols"]) shown[name] &&= { ...shown[name], rare: undefined };
  if (shown.statecontrols) {
    const isSplit = written(shown, settings).statecontrols === true;
    const rule = isSplit ? "Each state gets its own coefficients on them." : "The states share their coefficients.";
    shown.controls = { ...shown.controls, help: `${shown.controls.help} ${rule}` };
  }
  return shown;
}

export default function LpTab(): ReactElement {
  const { project, data } = useProject();
  const [choices, change] = useChoices(LP_CHOICES);
  const design = lpDesign(choices, project.keys, data.columns);
  const paperDesign = lpDesign(
    { ...choices, settings: { ...choices.settings, show: "paper" } },
    project.keys,
    data.columns,
  );
  const { fields, listed } = design;
  const isBootstrap = design.declaration === LP_BOOTSTRAP;
  const run = useRun(LP_BOOTSTRAP_SLOT, lpTables(design).irf);

  const set = ({ [listed]: variables = choices.settings.variables, ...others }: Settings): void =>
    change({ settings: { ...choices.settings, ...others, variables } });
  const form = { settings: design.settings, onChange: set };
  const asked = [
    "unit",
    "time",
    listed,
    "state",
    "quantiles",
    ...Object.keys(paperOptions),
    ...SHOCK_FIELDS,
    ...RESPONSE_FIELDS,
  ];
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
        {"combine" in fields && choices.shock === "observed" && <ShockTerms {...form} />}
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
        {"state" in fields && design.settings.transition !== "weight" && !isSet(design.settings.hp) && (
          <StateScale state={String(design.settings.state ?? "")} onChange={(state) => set({ state })} />
        )}
        {(choices.shock === "recursive" || choices.shock === "observed") && (
          <Question
            inline
            label="The mean, or quantiles?"
            hint={isQuantile(choices) && choices.shock === "recursive" ? QUANTILE_REMARK : undefined}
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
        <Answer>
          <LpPreview design={design} />
        </Answer>
        {offers(design, "paper") && missingField(design) === undefined && (
          <PaperFold
            {...form}
            request={lpTables(paperDesign).irf}
            isOnSheet={design.settings.show === "paper"}
            onPlace={(isOnSheet) => set({ show: isOnSheet ? "paper" : undefined })}
          />
        )}
        {!isBootstrap && missingField(design) === undefined && <Compare table={lpTables(design).irf} {...form} />}
      </Section>
      <Section title="Options">
        {canBootstrap(choices, project.keys) && (
          <Toggle
            label="Bootstrap bands, for persistent data"
            hint={BOOTSTRAP_REMARK}
            checked={isBootstrap}
            onChange={(checked) => change({ bootstrapBands: checked })}
          />
        )}
        <Fields fields={{ ...optionFields(design), ...without(fields, asked) }} {...form} />
      </Section>
      <InsertBar
        report={lpReport(design)}
        disabled={missingField(design) !== undefined || (isBootstrap && run?.status !== "done")}
      />
    </>
  );
}
