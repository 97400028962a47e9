import { Tab, TabList, type TabListProps } from "@fluentui/react-components";
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from "react";

export interface TabsProps<Name extends string> {
  readonly label: string;
  readonly names: readonly Name[];
  readonly value: Name;
  readonly numbered?: boolean;
  onChange(name: Name): void;
}

type Look = Pick<TabListProps, "appearance" | "className">;

/**
 * A row of tabs, moved through by the arrow keys. Fluent's own handling of those keys is switched off: it adds hidden
 * elements that take the focus, which fails accessibility checks.
 */
export function Tabs<Name extends string>({
  label,
  names,
  value,
  numbered,
  onChange,
  ...look
}: TabsProps<Name> & Look): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const shown = useRef(value);
  useEffect(() => {
    // A button that leads to another tab vanishes with its own, and would take the focus with it.
    const hasFocus = document.activeElement === document.body || list.current?.contains(document.activeElement);
    // Fluent moves aria-selected only in a later render.
    if (shown.current !== value && hasFocus) list.current?.querySelector<HTMLElement>("[tabindex='0']")?.focus();
    shown.current = value;
  }, [value]);

  const move = (event: KeyboardEvent): void => {
    const at = names.indexOf(value);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % names.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    onChange(names.at(to)!);
  };
  return (
    <TabList
      {...look}
      ref={list}
      data-tabster={undefined}
      aria-label={label}
      size="small"
      selectedValue={value}
      onKeyDown={move}
      onTabSelect={(_, tab) => onChange(tab.value as Name)}
    >
      {names.map((name, index) => (
        <Tab key={name} value={name} tabIndex={name === value ? 0 : -1}>
          {numbered ? `${index + 1}. ${name}` : name}
        </Tab>
      ))}
    </TabList>
  );
}
