import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot, type Root } from "react-dom/client";
import { openState, type StoredState } from "./state/pane-state";
import { Pane } from "./pane";
import { Boundary } from "./controls/boundary";
import type { PaneServices } from "./session/session";
import { WIZARDS } from "./wizards";

export type { PaneServices };

const mounted = new WeakMap<HTMLElement, { root: Root; opening: Promise<StoredState> }>();

/** Fills `element`, which needs a height of its own. Call it again to change the theme: the pane keeps its state. */
export function mountPane(element: HTMLElement, services: PaneServices): void {
  const { root, opening } = mounted.get(element) ?? {
    root: createRoot(element),
    opening: openState(WIZARDS, services.workbook.settings, services.workbook.drafts),
  };
  mounted.set(element, { root, opening });
  const { theme = "light" } = services;
  element.style.colorScheme = theme;
  void opening.then((stored) =>
    root.render(
      <FluentProvider theme={theme === "dark" ? webDarkTheme : webLightTheme} style={{ height: "100%" }}>
        <Boundary>
          <Pane services={services} stored={stored} />
        </Boundary>
      </FluentProvider>,
    ),
  );
}
