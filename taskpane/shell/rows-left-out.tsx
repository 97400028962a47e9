import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf } from "../../src/base/wording";
import { describeSource } from "../sources/data-source";
import { Message } from "../controls/feedback";
import { useProject } from "../session/session";

/** Warns of data that goes on below the chosen range. */
export function RowsLeftOut(): ReactElement | null {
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
