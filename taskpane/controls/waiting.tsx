import { Button, Field, makeStyles, ProgressBar, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";

const useStyles = makeStyles({
  box: { position: "absolute", top: tokens.spacingVerticalS, left: 0, right: 0 },
  long: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalM,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

interface Props {
  /** The share that is done, from 0 to 1, where the work can tell. */
  readonly share?: number;
  onCancel(): void;
}

/** A spinner, and after a second the progress, the time taken and Cancel. */
export function Waiting({ share, onCancel }: Props): ReactElement {
  const styles = useStyles();
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = Date.now();
    const timer = setInterval(() => setSeconds(Math.round((Date.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  if (seconds === 0) return <Spinner className={styles.box} size="tiny" label="Calculating…" />;
  return (
    <div className={styles.box}>
      <div className={styles.long}>
        <Field hint={`Calculating for ${seconds} s…`}>
          <ProgressBar aria-label="Calculating the preview" thickness="large" value={share} />
        </Field>
        <Button size="small" aria-label="Cancel the preview" onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
