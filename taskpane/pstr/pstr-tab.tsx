import type { ReactElement } from "react";
import { Message } from "../controls/feedback";
import { InsertBar } from "../session/insert-bar";
import { useChoices, useProject } from "../session/session";
import { Steps } from "../controls/steps";
import { isSet } from "../formulas/settings";
import { PSTR_CHOICES, PSTR_STEPS } from "./choices";
import { DescribeStep } from "./describe";
import { descriptionReport } from "./description";
import { EstimateStep } from "./estimate";
import { Evaluate } from "./evaluate";
import { pstrReport } from "./report";
import { Specify } from "./specify";

export default function PstrTab(): ReactElement {
  const { keys } = useProject().project;
  const [choices, change] = useChoices(PSTR_CHOICES);
  const { step } = choices;
  if (!keys.time || (!keys.unit && !(step === "Describe" && choices.described))) {
    return (
      <Message intent="info">
        PSTR needs a panel. Choose its unit and time columns above, or try the Firms example.
      </Message>
    );
  }
  return (
    <Steps label="PSTR steps" numbered names={PSTR_STEPS} value={step} onChange={(next) => change({ step: next })}>
      {step === "Describe" && <DescribeStep />}
      {step === "Specify" && <Specify />}
      {step === "Estimate" && <EstimateStep />}
      {step === "Evaluate" && <Evaluate />}
      {step === "Describe" && <InsertBar report={descriptionReport(choices, keys)} />}
      {(step === "Estimate" || step === "Evaluate") && (
        <InsertBar
          report={pstrReport(choices, keys)}
          disabled={choices.form === "threshold" && !isSet(choices.model.q)}
        />
      )}
    </Steps>
  );
}
