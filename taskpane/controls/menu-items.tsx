import { MenuList } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement, ReactNode } from "react";

function move(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("[role^=menuitem]")];
  const at = items.indexOf(event.target as HTMLElement);
  const to = { ArrowUp: at - 1, ArrowDown: (at + 1) % items.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  items.at(to)?.focus();
}

/** A menu's list. It handles the arrow keys itself, for the reason that `Tabs` does. */
export function MenuItems({ children }: { children: ReactNode }): ReactElement {
  return (
    <MenuList data-tabster={undefined} onKeyDown={move}>
      {children}
    </MenuList>
  );
}
