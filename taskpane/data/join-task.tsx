import type { ReactElement } from "react";
import type { Data } from "../sources/data-source";
import { Message } from "../controls/feedback";
import { Section } from "../controls/layout";
import { OtherDataChoice, useOtherData } from "../session/other-data";
import { useChoices, useProject } from "../session/session";
import { JoinForm } from "./join-form";
import { guessJoin } from "./join-guess";
import { DATA_CHOICES } from "./choices";

export function JoinTask(): ReactElement {
  const { project, data } = useProject();
  const [{ join }, change] = useChoices(DATA_CHOICES);
  const { data: right, dataError } = useOtherData(join?.right, (to) =>
    change({ join: join && { ...join, right: to } }),
  );
  const take = (chosen: Data | undefined): void =>
    change({ join: chosen && { right: chosen.source, settings: guessJoin(data, project.keys, chosen) } });
  return (
    <>
      <Section title="Join another table">
        <OtherDataChoice
          label="Table to add"
          hint="Its columns are added to your data, matched by unit and period, or by whichever of them it has."
          source={join?.right}
          onChoose={take}
        />
        {dataError && <Message intent="error">{dataError}</Message>}
      </Section>
      {join && right && (
        <JoinForm
          right={right}
          settings={join.settings}
          onTake={take}
          onChange={(settings) => change({ join: { ...join, settings } })}
        />
      )}
    </>
  );
}
