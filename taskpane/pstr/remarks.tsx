import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Result } from "../../src/formulas/result";
import { NoteList } from "../controls/feedback";
import { Row } from "../controls/layout";
import { isSet } from "../formulas/settings";
import { notesOf } from "../results/notes";
import { type FitAdvice, remarksIn } from "./advice";
import { usePstr } from "./use-pstr";
/** A result's notes, but for those that `advice` gives. Where the units share shocks, it offers the effects for that. */
export function Remarks({ of, advice = [] }: { of: Result; advice?: readonly FitAdvice[] }): ReactElement {
  const { choices, change } = usePstr();
  const { model } = choices;
  const sharesShocks = notesOf(of).some(({ code }) => code === "sharedShocks") && !isSet(model.instruments);
  return (
    <>
      <NoteList notes={remarksIn(of, advice)} />
      {sharesShocks && (
        <Row>
          <Button onClick={() => change({ model: { ...model, effects: "cce" } })}>
            Allow for the shared shocks (cce)
          </Button>
        </Row>
      )}
    </>
  );
}
