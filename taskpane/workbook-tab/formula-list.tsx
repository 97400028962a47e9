import { Badge, Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf } from "../../src/base/wording";
import { cellReference } from "../../workbook/addresses";
import { calledFunction } from "../../workbook/formula-text";
import { ActionOutcome, Message, NoteList } from "../controls/feedback";
import { Code, Remark, Row, Section } from "../controls/layout";
import { useAction } from "../controls/use-action";
import { addressOf, type ListedFormula } from "../results/formula-cells";
import { ReopenButton } from "../session/reopen-button";
import { useSession } from "../session/session";

const useStyles = makeStyles({
  list: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    rowGap: tokens.spacingVerticalS,
    margin: 0,
    padding: 0,
    listStyleType: "none",
  },
  item: {
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalSNudge,
    padding: tokens.spacingHorizontalS,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  status: { marginLeft: "auto" },
});

const STATUSES = {
  done: { text: "Done", color: "success" },
  busy: { text: "Calculating", color: "informative" },
  error: { text: "Error", color: "danger" },
} as const;

function FormulaItem({ cell }: { cell: ListedFormula }): ReactElement {
  const styles = useStyles();
  const { workbook } = useSession();
  const action = useAction(cell.formula);
  const { text, color } = STATUSES[cell.status];
  return (
    <li className={styles.item} aria-label={addressOf(cell)}>
      <Row>
        <Text weight="semibold">{calledFunction(cell.formula)}</Text>
        <Text>{cellReference(cell)}</Text>
        <Badge className={styles.status} appearance="tint" color={color}>
          {text}
        </Badge>
      </Row>
      <Code>{cell.formula}</Code>
      {cell.status === "error" && <Message intent="error">{cell.message}</Message>}
      <NoteList notes={cell.notes} inView={1} />
      <Row>
        <Button
          size="small"
          aria-label={`Go to ${addressOf(cell)}`}
          onClick={() => action.run(() => workbook.select({ ...cell.spill, rows: 1, columns: 1 }))}
        >
          Go to
        </Button>
        <ReopenButton cell={cell} action={action} />
      </Row>
      <ActionOutcome action={action} />
    </li>
  );
}

export function FormulaList({ formulas }: { formulas: readonly ListedFormula[] }): ReactElement {
  const styles = useStyles();
  const { workbook } = useSession();
  const action = useAction();
  if (formulas.length === 0)
    return <Message intent="info">This workbook has no Panelsheet formulas yet. A wizard's Insert adds some.</Message>;
  const failed = formulas.filter(({ status }) => status === "error").length;
  const refresh = async (): Promise<string> => {
    await workbook.refresh();
    return "Every formula has read its data again.";
  };
  return (
    <>
      <Section title={`${countOf(formulas.length, "formula")}${failed > 0 ? `, ${countOf(failed, "error")}` : ""}`}>
        <Remark>A formula that gives its data by name, as text, doesn't notice when that data changes.</Remark>
        <Row>
          <Button disabledFocusable={action.busy} onClick={() => action.run(refresh)}>
            Refresh
          </Button>
        </Row>
        <ActionOutcome action={action} />
      </Section>
      {[...new Set(formulas.map(({ sheet }) => sheet))].map((sheet) => (
        <Section key={sheet} title={sheet}>
          <ul className={styles.list}>
            {formulas
              .filter((cell) => cell.sheet === sheet)
              .map((cell) => (
                <FormulaItem key={addressOf(cell)} cell={cell} />
              ))}
          </ul>
        </Section>
      ))}
    </>
  );
}
