import {
  Button,
  Input,
  makeStyles,
  Menu,
  MenuItemCheckbox,
  MenuItemRadio,
  MenuPopover,
  MenuTrigger,
} from "@fluentui/react-components";
import { ChevronDown16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { termsIn, toggleTerm } from "../../src/data/terms/parse";
import { termFor } from "../../src/data/terms/scan";
import { variablesOf } from "../sources/data-source";
import { MenuItems } from "./menu-items";
import { useProject } from "./session";

const useStyles = makeStyles({
  input: { paddingRight: "2px", minWidth: 0 },
  menu: { maxHeight: "60vh", maxWidth: "280px", overflowWrap: "anywhere" },
});

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly title?: string;
  readonly several: boolean;
  /** Offers every column, not only the numeric ones. */
  readonly anyColumn?: boolean;
  onChange(value: string): void;
}

/** Terms as the formula takes them, so that `lag(x, 1:4)` can be typed, with a menu of the data's columns. */
export function TermsInput({ label, value, placeholder, title, several, anyColumn, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { data, project } = useProject();
  const columns = anyColumn ? data.columns.filter(({ name }) => name) : variablesOf(data, Object.values(project.keys));
  const Item = several ? MenuItemCheckbox : MenuItemRadio;
  const menu = (
    <Menu
      positioning={{ position: "below", align: "end", autoSize: "height" }}
      persistOnItemClick={several}
      checkedValues={{ terms: termsIn(value) }}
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
          {columns.map(({ name }, index) => {
            const term = termFor(name);
            return (
              <Item
                key={index}
                name="terms"
                value={term}
                onClick={() => onChange(several ? toggleTerm(value, term) : term)}
              >
                {name}
              </Item>
            );
          })}
        </MenuItems>
      </MenuPopover>
    </Menu>
  );
  return (
    <Input
      className={styles.input}
      value={value}
      placeholder={placeholder}
      title={title}
      spellCheck={false}
      contentAfter={menu}
      onChange={(_, input) => onChange(input.value)}
    />
  );
}
