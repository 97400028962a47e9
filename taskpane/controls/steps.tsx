import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Tabs, type TabsProps } from "./tabs";

const useStyles = makeStyles({
  list: {
    flexWrap: "wrap",
    gap: tokens.spacingHorizontalXXS,
    "& .fui-Tab": { padding: "3px 5px" },
    "& .fui-Tab > span": { fontSize: tokens.fontSizeBase200 },
  },
  panel: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalL, flexGrow: 1 },
});

/** The parts of one tab, shown one at a time. */
export function Steps<Name extends string>({
  children,
  ...tabs
}: TabsProps<Name> & { children: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <>
      <Tabs {...tabs} className={styles.list} appearance="filled-circular" />
      <div role="tabpanel" aria-label={tabs.value} className={styles.panel}>
        {children}
      </div>
    </>
  );
}
