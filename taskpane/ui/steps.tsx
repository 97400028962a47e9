import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";

const useStyles = makeStyles({
  list: { flexWrap: "wrap", gap: tokens.spacingHorizontalXS },
  panel: {
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalL,
    flexGrow: 1,
    outlineStyle: "none",
  },
});

interface Props<Step extends string> {
  readonly label: string;
  readonly steps: readonly Step[];
  readonly numbered?: boolean;
  readonly value: Step;
  readonly children: ReactNode;
  onChange(step: Step): void;
}

/** The parts of one tab, shown one at a time. */
export function Steps<Step extends string>({
  label,
  steps,
  numbered,
  value,
  onChange,
  children,
}: Props<Step>): ReactElement {
  const styles = useStyles();
  const list = useRef<HTMLDivElement>(null);
  const shown = useRef(value);
  useEffect(() => {
    // A button that leads to the next step vanishes with its own, and would take the keyboard's focus with it.
    if (shown.current !== value && document.activeElement === document.body) {
      list.current?.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
    }
    shown.current = value;
  }, [value]);
  return (
    <>
      <TabList
        ref={list}
        className={styles.list}
        aria-label={label}
        appearance="filled-circular"
        size="small"
        selectedValue={value}
        onTabSelect={(_, tab) => onChange(tab.value as Step)}
      >
        {steps.map((step, index) => (
          <Tab key={step} value={step}>
            {numbered ? `${index + 1}. ${step}` : step}
          </Tab>
        ))}
      </TabList>
      <div role="tabpanel" aria-label={value} className={styles.panel}>
        {children}
      </div>
    </>
  );
}
