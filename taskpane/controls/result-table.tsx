import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type Cell, cellText, type Table } from "../../src/base/cells";
import { countOf } from "../../src/base/wording";
import { columnsOf, formatNumber, formatProbability, isProbability } from "../results/tables";
import { Remark } from "./layout";

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
  },
  cell: {
    padding: "3px 8px 3px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    textAlign: "left",
    verticalAlign: "top",
    overflowWrap: "normal",
    ":last-child": { paddingRight: 0 },
  },
  header: {
    fontWeight: tokens.fontWeightSemibold,
    borderBottomColor: tokens.colorNeutralStroke1,
    whiteSpace: "nowrap",
  },
  number: { textAlign: "right", whiteSpace: "nowrap" },
});

function shown(cell: Cell, header: string): string {
  if (typeof cell !== "number") return cell === null ? "–" : cellText(cell);
  if (header === "Time" || header === "Unit") return String(cell);
  return isProbability(header) ? formatProbability(cell) : formatNumber(cell);
}

interface Props {
  readonly label: string;
  readonly table: Table;
  /** The columns that fit a narrow pane. The sheet has them all. */
  readonly columns?: readonly string[];
  readonly mostRows?: number;
}

export function ResultTable({ label, table, columns, mostRows = 40 }: Props): ReactElement {
  const styles = useStyles();
  const top = table.slice(0, mostRows + 1);
  const [header, ...rows] = columns ? columnsOf(top, columns) : top;
  const classes = header.map((_, column) => {
    const isNumeric = rows.every((row) => typeof row[column] !== "string");
    return mergeClasses(styles.cell, isNumeric && styles.number);
  });
  return (
    <div className={styles.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {header.map((name, column) => (
              <th key={column} scope="col" className={mergeClasses(classes[column], styles.header)}>
                {cellText(name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column} className={classes[column]}>
                  {shown(cell, cellText(header[column]))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {table.length > top.length && <Remark>and {countOf(table.length - top.length, "more row")}</Remark>}
    </div>
  );
}
