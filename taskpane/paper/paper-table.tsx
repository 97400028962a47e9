import { Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { ArrowDownload16Regular, Copy16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import { ActionOutcome } from "../controls/feedback";
import { Code, Fold, Remark, Row, Stack } from "../controls/layout";
import { useSession } from "../session/session";
import { useAction } from "../controls/use-action";
import { copyForWord, copyLatex, saveAsLatex, saveForWord } from "./export";
import { latexOf } from "./latex";
import { type PrintedTable, printedTable } from "./printed-table";

const RULE = `1px solid ${tokens.colorNeutralForeground2}`;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    borderBottom: RULE,
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "normal",
    "& thead, & tbody": { borderTop: RULE },
    "& th, & td": { padding: "1px 3px", textAlign: "center", verticalAlign: "top" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left" },
    "& tbody:first-of-type td:not(:first-child)": { whiteSpace: "nowrap" },
  },
});

const DOWNLOADS = [
  { text: "Word", label: "Save for Word", work: saveForWord },
  { text: "LaTeX", label: "Save as LaTeX", work: saveAsLatex },
];
const COPIES = [
  { text: "Copy for Word", label: undefined, work: copyForWord },
  { text: "Copy LaTeX", label: undefined, work: copyLatex },
];

/** Downloads, or where the host ignores those, the clipboard. */
function Exports({ printed }: { printed: PrintedTable }): ReactElement {
  const { ignoresDownloads } = useSession().workbook;
  const action = useAction(JSON.stringify(printed));
  return (
    <>
      <Row>
        {(ignoresDownloads ? COPIES : DOWNLOADS).map(({ text, label, work }) => (
          <Button
            key={text}
            size="small"
            icon={ignoresDownloads ? <Copy16Regular /> : <ArrowDownload16Regular />}
            aria-label={label}
            disabledFocusable={action.busy}
            onClick={() => action.run(() => work(printed))}
          >
            {text}
          </Button>
        ))}
      </Row>
      <ActionOutcome action={action} />
      <Fold title="LaTeX source">
        <Code>{latexOf(printed)}</Code>
      </Fold>
    </>
  );
}

/** A paper table as it will be printed, with its exports. */
export function PaperTable({ table }: { table: Table }): ReactElement {
  const styles = useStyles();
  const printed = printedTable(table);
  return (
    <Stack tight>
      <div className={styles.scroller} role="group" aria-label="Table for a paper" tabIndex={0}>
        <table className={styles.table} aria-label="Table for a paper">
          <thead>
            <tr>
              <td />
              {printed.header.slice(1).map((title, column) => (
                <th key={column} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          {[printed.body, printed.foot].map((lines, part) => (
            <tbody key={part}>
              {lines.map((line, row) => (
                <tr key={row}>
                  {line.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
      <Remark>{printed.notes.join(" ")}</Remark>
      <Exports printed={printed} />
    </Stack>
  );
}
