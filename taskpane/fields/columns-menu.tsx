import {
  Button,
  makeStyles,
  Menu,
  MenuItem,
  MenuItemCheckbox,
  MenuItemRadio,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import { ChevronDown16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { termFor } from "../../src/data/terms/scan";
import { MenuItems } from "../controls/menu-items";

const useStyles = makeStyles({ menu: { maxHeight: "60vh", maxWidth: "280px", overflowWrap: "anywhere" } });

/** What a column's entry does: joins or leaves a list, becomes the one term, or goes into an expression. */
export type ColumnChoice = "toggle" | "replace" | "insert";

interface Props {
  readonly label: string;
  readonly headers: readonly string[];
  readonly choice: ColumnChoice;
  /** The field's items, as typed. */
  readonly items: readonly string[];
  onPick(term: string): void;
}

export function ColumnsMenu({ label, headers, choice, items, onPick }: Props): ReactElement {
  const styles = useStyles();
  const Item = choice === "toggle" ? MenuItemCheckbox : MenuItemRadio;
  return (
    <Menu
      positioning={{ position: "below", align: "end", autoSize: "height" }}
      persistOnItemClick={choice === "toggle"}
      checkedValues={{ terms: items.flatMap((item) => [item, termFor(item)]) }}
    >
      <MenuTrigger disableButtonEnhancement>
        <Button
          appearance="transparent"
          size="small"
          icon={<ChevronDown16Regular />}
          aria-label={`Columns for ${label}`}
        />
      </MenuTrigger>
      <MenuPopover className={styles.menu}>
        <MenuItems>
          {headers.map((name, index) => {
            const own = { onClick: () => onPick(termFor(name)), children: name };
            return choice === "insert" ? (
              <MenuItem key={index} {...own} />
            ) : (
              <Item key={index} name="terms" value={termFor(name)} {...own} />
            );
          })}
        </MenuItems>
      </MenuPopover>
    </Menu>
  );
}
