import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { cellText } from "../../src/base/cells";
import { termFor } from "../../src/data/terms/scan";
import { Choice } from "../controls/choice";
import { Fold, Row } from "../controls/layout";
import type { FieldsProps } from "../fields/fields";
import { isSet } from "../formulas/settings";
import { useProject } from "../session/session";

/** Writes the two usual ways to give a shock several terms, which the fields then show and can edit. */
export function ShockTerms({ settings, onChange }: Omit<FieldsProps, "fields">): ReactElement | null {
  const { project, data } = useProject();
  const columns = data.columns.filter(
    ({ name, numeric }) => name && numeric && !Object.values(project.keys).includes(name),
  );
  const terms = columns.map(({ name }) => termFor(name));
  const shock = cellText(settings.shock).trim();
  if (!terms.includes(shock)) return null;

  const bySign = { shock: `max(${shock}, 0) as rise, min(${shock}, 0) as fall`, combine: "rise - fall as difference" };
  const varyWith = (term: string): void => {
    const earlier = `lag(${term})`;
    const controls = isSet(settings.controls) ? `${settings.controls}, ${earlier}` : earlier;
    onChange({ shock: `${shock}, ${shock}*${earlier}`, controls, shocksize: "unit" });
  };
  return (
    <Fold title="Let the response vary">
      <Row>
        <Button onClick={() => onChange({ ...bySign, shocksize: "unit" })}>Compare rises with falls</Button>
      </Row>
      <Choice
        label="Or let it vary with last period's"
        value=""
        options={[["", "Choose…"], ...terms.filter((term) => term !== shock).map((term) => [term, term] as const)]}
        onChange={varyWith}
      />
    </Fold>
  );
}
