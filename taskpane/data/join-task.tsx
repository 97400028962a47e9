import { type ReactElement, useCallback, useRef } from "react";
import { type Data, type DataSource, loadData, namedSource, sourceOnSheet } from "../sources/data-source";
import { Choice } from "../ui/choice";
import { ActionOutcome, Message } from "../ui/feedback";
import { Section } from "../ui/layout";
import { useChoices, useProject } from "../ui/session";
import { useAction } from "../ui/use-action";
import { useData } from "../ui/use-data";
import { useWatched } from "../ui/use-watched";
import { JoinForm } from "./join-form";
import { guessJoin } from "./join-guess";

/** A sheet and a range may have the same name, but no sheet's name holds a colon. */
const placeOf = ({ area, named }: DataSource): string => (named ? `:${named.name}` : area.sheet);

export function JoinTask(): ReactElement {
  const { workbook, project, data } = useProject();
  const [{ join }, change] = useChoices("data");
  const action = useAction();
  const listPlaces = useCallback(
    async () => ({ sheets: await workbook.sheetNames(), named: await workbook.namedAreas() }),
    [workbook],
  );
  const { sheets = [], named = [] } = useWatched(workbook, listPlaces).value ?? {};
  const latest = useRef({ join, change });
  latest.current = { join, change };
  const onMove = useCallback((from: DataSource, to: DataSource): void => {
    const { join, change } = latest.current;
    if (join?.right === from) change({ join: { ...join, right: to } });
  }, []);
  const { data: right, dataError } = useData(workbook, join?.right, onMove);

  const take = (chosen: Data): void =>
    change({ join: { right: chosen.source, settings: guessJoin(data, project.keys, chosen) } });
  const choose = async (place: string): Promise<void> => {
    if (place === "") return change({ join: undefined });
    const range = named.find(({ name }) => `:${name}` === place);
    take(await loadData(workbook, range ? namedSource(range) : await sourceOnSheet(workbook, place)));
  };
  const current = join ? placeOf(join.right) : "";
  const places = [...sheets, ...named.map(({ name }) => `:${name}`)].filter(
    (place) => place !== placeOf(data.source) || place === current,
  );
  return (
    <>
      <Section title="Join another table">
        <Choice
          label="Table to add"
          hint="Its columns are added to your data, matched by unit and period, or by whichever of them it has."
          value={current}
          options={[
            ["", "Choose a sheet…"],
            ...places.map((place) => [place, place.replace(/^:(.*)/, "$1 (range)")] as const),
          ]}
          onChange={(place) => action.run(() => choose(place))}
        />
        <ActionOutcome action={action} />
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
