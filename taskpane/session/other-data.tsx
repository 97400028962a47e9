import { type ReactElement, useCallback, useRef } from "react";
import { type Data, type DataSource, loadData, namedSource, sourceOnSheet } from "../sources/data-source";
import { Choice } from "../controls/choice";
import { ActionOutcome } from "../controls/feedback";
import { useProject } from "./session";
import { useAction } from "../controls/use-action";
import { useData } from "./use-data";
import { useWatched } from "./use-watched";

/** A sheet and a range may have the same name, but no sheet's name holds a colon. */
const placeOf = ({ area, named }: DataSource): string => (named ? `:${named.name}` : area.sheet);

/** The cells of a second range. `onMove` hears where it has gone. */
export function useOtherData(
  source: DataSource | undefined,
  onMove: (to: DataSource) => void,
): ReturnType<typeof useData> {
  const latest = useRef({ source, onMove });
  latest.current = { source, onMove };
  const follow = useCallback((from: DataSource, to: DataSource): void => {
    if (latest.current.source === from) latest.current.onMove(to);
  }, []);
  return useData(useProject().workbook, source, follow);
}

interface Props {
  readonly label: string;
  readonly hint: string;
  readonly source?: DataSource;
  /** The project's own data is among the choices. */
  readonly offersOwn?: boolean;
  onChoose(data: Data | undefined): void;
}

/** Chooses a second range among the workbook's sheets, tables and names. */
export function OtherDataChoice({ label, hint, source, offersOwn, onChoose }: Props): ReactElement {
  const { workbook, data } = useProject();
  const action = useAction();
  const listPlaces = useCallback(
    async () => ({ sheets: await workbook.sheetNames(), named: await workbook.namedAreas() }),
    [workbook],
  );
  const { sheets = [], named = [] } = useWatched(workbook, listPlaces).value ?? {};
  const choose = async (place: string): Promise<void> => {
    if (place === "") return onChoose(undefined);
    const range = named.find(({ name }) => `:${name}` === place);
    onChoose(await loadData(workbook, range ? namedSource(range) : await sourceOnSheet(workbook, place)));
  };
  const current = source ? placeOf(source) : "";
  const places = [...sheets, ...named.map(({ name }) => `:${name}`)].filter(
    (place) => offersOwn || place !== placeOf(data.source) || place === current,
  );
  return (
    <>
      <Choice
        {...{ label, hint }}
        value={current}
        options={[
          ["", source ? "None" : "Choose a sheet…"],
          ...places.map((place) => [place, place.replace(/^:(.*)/, "$1 (range)")] as const),
        ]}
        onChange={(place) => action.run(() => choose(place))}
      />
      <ActionOutcome action={action} />
    </>
  );
}
