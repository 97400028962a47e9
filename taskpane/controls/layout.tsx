import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";

const useStyles = makeStyles({
  stack: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalM, minWidth: 0 },
  tight: { rowGap: tokens.spacingVerticalXS },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalS },
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: tokens.spacingHorizontalM },
  section: {
    paddingTop: tokens.spacingVerticalM,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ":first-child": { paddingTop: 0, borderTopStyle: "none" },
  },
  heading: { ...typographyStyles.subtitle2, margin: 0 },
  remark: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  meaning: {
    margin: 0,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderLeft: `3px solid ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  code: {
    ...typographyStyles.caption1,
    fontFamily: tokens.fontFamilyMonospace,
    whiteSpace: "pre-wrap",
    color: tokens.colorNeutralForeground2,
  },
  fold: { alignSelf: "flex-start", justifyContent: "flex-start", minWidth: 0, paddingLeft: 0, textAlign: "left" },
});

interface Parent {
  readonly children: ReactNode;
}

export function Stack({ children, tight }: Parent & { tight?: boolean }): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, tight && styles.tight)}>{children}</div>;
}

export function Row({ children }: Parent): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

/** Two columns of equal width. */
export function Pair({ children }: Parent): ReactElement {
  return <div className={useStyles().pair}>{children}</div>;
}

export function Section({ title, children }: Parent & { title: string }): ReactElement {
  const styles = useStyles();
  return (
    <section className={mergeClasses(styles.stack, styles.section)}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

export function Remark({ children }: Parent): ReactElement {
  return <p className={useStyles().remark}>{children}</p>;
}

/** What a result means, in a sentence or two. */
export function Meaning({ children }: Parent): ReactElement {
  return (
    <p role="status" className={useStyles().meaning}>
      {children}
    </p>
  );
}

export function Code({ children }: Parent): ReactElement {
  return <code className={useStyles().code}>{children}</code>;
}

/** Content that is folded away until it is asked for, or until it `needsAttention`. */
export function Fold({
  title,
  needsAttention,
  children,
}: Parent & { title: string; needsAttention?: boolean }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (needsAttention) setOpen(true);
  }, [needsAttention]);
  return (
    <Stack tight={!isOpen}>
      <Button
        appearance="transparent"
        className={useStyles().fold}
        icon={isOpen ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {title}
      </Button>
      {isOpen && children}
    </Stack>
  );
}
