import {
  Button,
  Link,
  Menu,
  MenuButton,
  MenuGroup,
  MenuGroupHeader,
  MenuItem,
  MenuPopover,
  MenuTrigger,
  Text,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { countOf } from "../../src/base/wording";
import { EXAMPLES } from "../../workbook/examples";
import { type DataSource, describeSource, namedSource, sourceAtSelection, sourceOnSheet } from "../sources/data-source";
import { exampleSource } from "../sources/example-sheet";
import type { Keys } from "../state/project";
import type { NamedArea } from "../../workbook/workbook";
import { Choice, Toggle } from "../controls/choice";
import { ActionOutcome, Message } from "../controls/feedback";
import { Fold, Pair, Remark, Row, Stack } from "../controls/layout";
import { MenuItems } from "../controls/menu-items";
import { useProject, useSession } from "../session/session";
import { useAction } from "../controls/use-action";
import { Boundary } from "../controls/boundary";

const MENU_POSITION = { autoSize: "height" } as const;

function KeyColumns(): ReactElement {
  const { project, data, update } = useProject();
  const options = [
    ["", "None"] as const,
    ...data.columns.filter(({ name }) => name).map(({ name }) => [name, name] as const),
  ];
  const { time } = project.keys;
  // A year and a quarter, in two columns, may be the time together.
  const times = options.some(([name]) => name === time) ? options : [...options, [time, time] as const];
  const set = (change: Partial<Keys>): void => update((now) => ({ ...now, keys: { ...now.keys, ...change } }));
  return (
    <Pair>
      <Choice label="Unit column" value={project.keys.unit} options={options} onChange={(unit) => set({ unit })} />
      <Choice label="Time column" value={time} options={times} onChange={(next) => set({ time: next })} />
    </Pair>
  );
}

function LargeData(): ReactElement | null {
  const { project, update } = useProject();
  const { named, byName } = project.source;
  if (!named && !byName) return null;
  return (
    <Toggle
      label="Give the data to formulas by name"
      hint="For data that Excel on the web finds too large. After it changes, use Refresh on the Workbook tab."
      checked={byName === true}
      onChange={(checked) => update((now) => ({ ...now, source: { ...now.source, byName: checked } }))}
    />
  );
}

/** Chooses the data, and its unit and time columns. */
function DataPicker(): ReactElement {
  const { workbook, project, data, dataError, chooseSource } = useSession();
  const action = useAction();
  const [places, setPlaces] = useState<{ sheets: string[]; named: NamedArea[] }>({ sheets: [], named: [] });
  const choose = (find: () => DataSource | Promise<DataSource>) => () =>
    action.run(async () => chooseSource(await find()));
  const listPlaces = (): Promise<void> =>
    action.run(async () => setPlaces({ sheets: await workbook.sheetNames(), named: await workbook.namedAreas() }));

  return (
    <Stack>
      {!project && (
        <Text>
          Select a cell of your data. It needs a header row, and a row for each period, or for each unit and period.
        </Text>
      )}
      <Row>
        <Button appearance={project ? "secondary" : "primary"} onClick={choose(() => sourceAtSelection(workbook))}>
          Use selection
        </Button>
        <Menu positioning={MENU_POSITION} onOpenChange={(_, { open }) => open && listPlaces()}>
          <MenuTrigger disableButtonEnhancement>
            <MenuButton>Other data</MenuButton>
          </MenuTrigger>
          <MenuPopover>
            <MenuItems>
              <MenuGroup>
                <MenuGroupHeader>Examples</MenuGroupHeader>
                {EXAMPLES.map((example) => (
                  <MenuItem
                    key={example.sheet}
                    subText={example.title}
                    onClick={choose(() => exampleSource(workbook, example))}
                  >
                    {example.sheet} example
                  </MenuItem>
                ))}
              </MenuGroup>
              <MenuGroup>
                <MenuGroupHeader>In this workbook</MenuGroupHeader>
                {places.named.map((named) => (
                  <MenuItem key={named.name} secondaryContent={named.kind} onClick={choose(() => namedSource(named))}>
                    {named.name}
                  </MenuItem>
                ))}
                {places.sheets.map((sheet) => (
                  <MenuItem key={sheet} secondaryContent="sheet" onClick={choose(() => sourceOnSheet(workbook, sheet))}>
                    {sheet}
                  </MenuItem>
                ))}
              </MenuGroup>
            </MenuItems>
          </MenuPopover>
        </Menu>
      </Row>
      <ActionOutcome action={action} />
      {!project && (
        <Stack tight>
          <Remark>Or start from an example</Remark>
          {EXAMPLES.map((example) => (
            <Link key={example.sheet} as="button" onClick={choose(() => exampleSource(workbook, example))}>
              {example.title}
            </Link>
          ))}
        </Stack>
      )}
      {dataError && <Message intent="error">{dataError}</Message>}
      {data && (
        <>
          <Text role="status">
            <Text weight="semibold">{describeSource(data.source)}</Text>:{" "}
            {countOf(data.range.length - data.headerRow - 1, "row")}, {countOf(data.columns.length, "column")}
          </Text>
          {!data.wide && <KeyColumns />}
          <LargeData />
        </>
      )}
    </Stack>
  );
}

/** Warns of data that goes on below the chosen range. */
function RowsLeftOut(): ReactElement | null {
  const { data, update } = useProject();
  if (!data.rowsBelow) return null;
  const takeAll = (): void => update((now) => ({ ...now, source: { ...now.source, follows: "rows" } }));
  return (
    <Message intent="warning">
      {describeSource(data.source)} leaves out {countOf(data.rowsBelow, "row")} of data below it.{" "}
      <Link as="button" inline onClick={takeAll}>
        Use all rows
      </Link>
    </Message>
  );
}

/** The choice of data, and once that has been read, a wizard. */
export function WithData({ isFolded, children }: { isFolded: boolean; children: ReactNode }): ReactElement {
  const { project, data, dataError } = useSession();
  const keys = [project?.keys.unit, project?.keys.time].filter(Boolean).join(" × ");
  return (
    <>
      {isFolded && project && !dataError ? (
        <Fold title={`${project.source.named?.name ?? project.source.area.sheet}${keys && `: ${keys}`}`}>
          <DataPicker />
        </Fold>
      ) : (
        <DataPicker />
      )}
      {data && <RowsLeftOut />}
      {data && <Boundary key={data.source.area.sheet}>{children}</Boundary>}
    </>
  );
}
