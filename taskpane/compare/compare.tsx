import type { ReactElement } from "react";
import { cellText } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import { termFor } from "../../src/data/terms/scan";
import { variantOptions } from "../../src/formulas/catalogue/shared";
import type { Result } from "../../src/formulas/result";
import { Question } from "../controls/choice";
import { NoteList } from "../controls/feedback";
import { Fold } from "../controls/layout";
import { Fields, type FieldsProps } from "../fields/fields";
import { only } from "../formulas/settings";
import { COMPARING, comparisonOf } from "../reports/comparison";
import { type ReportTable, type Request, showOf } from "../reports/report";
import { Chart } from "../session/chart";
import { Preview } from "../session/preview";
import { useProject } from "../session/session";
import { useResults } from "../session/use-results";

const WAYS = [
  ["", "No comparison"],
  ["by", "Each group by itself"],
  ["without", "Leave one out"],
] as const;

const MOST_LABELS = 3;

/** Each note once, with the variants that have it unless all do. */
function variantNotes({ table, notes = [] }: Result): string[] {
  const labels = table.slice(1).map(([label]) => cellText(label));
  const owners = new Map<string, Set<string>>();
  notes.forEach((own, row) =>
    own?.forEach(({ text }) => owners.set(text, (owners.get(text) ?? new Set<string>()).add(labels[row]))),
  );
  const count = new Set(labels).size;
  return [...owners].map(([text, [...own]]) => {
    if (own.length === count) return text;
    const named =
      own.length > MOST_LABELS ? [...own.slice(0, MOST_LABELS - 1), `${own.length - MOST_LABELS + 1} others`] : own;
    return `${listOf(named)}: ${text}`;
  });
}

function Compared({ table }: { table: ReportTable }): ReactElement {
  const settings = Object.assign({}, ...table.groups.map((group) => group.settings));
  return (
    <Preview results={useResults([table])}>
      {([result]) => (
        <>
          <Chart name={table.chart!} source={{ ...result, formula: table.name, show: showOf(table), settings }} />
          <NoteList notes={variantNotes(result)} />
        </>
      )}
    </Preview>
  );
}

/** Runs a model's table again for each group, or with each one left out. A way stays chosen while its term is blank. */
export function Compare({ table, settings, onChange }: { table: Request } & Omit<FieldsProps, "fields">): ReactElement {
  const { project, data } = useProject();
  const { unit, time } = project.keys;
  const way = COMPARING.find((name) => settings[name] !== undefined) ?? "";
  const group =
    data.columns.find(({ name, numeric, binary }) => name && name !== unit && name !== time && (binary || !numeric))
      ?.name ?? "";
  const guesses = { by: group, without: unit || time };
  const choose = (next: typeof way): void =>
    onChange({ by: undefined, without: undefined, ...(next && { [next]: guesses[next] && termFor(guesses[next]) }) });
  const comparison = comparisonOf(table, settings);
  return (
    <Fold title="Compare" needsAttention={way !== ""}>
      <Question label="How should the model be run again?" value={way} options={WAYS} onChange={choose} />
      <Fields fields={only(variantOptions, [way])} unfolded {...{ settings, onChange }} />
      {comparison && <Compared table={comparison} />}
    </Fold>
  );
}
