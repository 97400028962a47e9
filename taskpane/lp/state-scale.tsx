import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { termFor } from "../../src/data/terms/scan";
import { Remark, Row, Stack } from "../controls/layout";
import { useProject } from "../session/session";

interface Props {
  readonly state: string;
  onChange(state: string): void;
}

/** A continuous state switches around zero, which suits few columns. This control rewrites it as a term that does. */
export function StateScale({ state, onChange }: Props): ReactElement | null {
  const { columns } = useProject().data;
  const [threshold, setThreshold] = useState("");
  const term = state.trim();
  if (!columns.some(({ name, numeric, binary }) => numeric && !binary && termFor(name) === term)) return null;
  const split = (): void => onChange(`${term} > ${threshold.trim() || `median(${term})`}`);
  return (
    <Stack tight>
      <Remark>
        As it stands, this state switches smoothly around 0. To centre it on its mean, or to cut it in two:
      </Remark>
      <Row>
        <Button size="small" onClick={() => onChange(`standardize(${term})`)}>
          Standardise it
        </Button>
        <Button size="small" onClick={split}>
          Split at the threshold
        </Button>
      </Row>
      <Field label="Threshold">
        <Input
          value={threshold}
          placeholder="the median"
          onChange={(_, { value }) => setThreshold(value)}
          onKeyDown={({ key }) => key === "Enter" && split()}
        />
      </Field>
    </Stack>
  );
}
