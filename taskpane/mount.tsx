import { FluentProvider, Text, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Engine } from "../src/jobs/types";
import type { Workbook } from "./workbook";

export interface PaneServices {
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly theme?: "light" | "dark";
  readonly selfCheck?: () => Promise<string>;
}

export function mountPane(element: HTMLElement, services: PaneServices): void {
  createRoot(element).render(
    <FluentProvider theme={services.theme === "dark" ? webDarkTheme : webLightTheme}>
      <Text>Panelsheet</Text>
    </FluentProvider>,
  );
}
