import { element } from "./page";
import { recall, remember } from "./storage/session";

export type Theme = "light" | "dark";

const KEY = "panelsheet.theme";

/** Applies the theme chosen last, or else the system's, and again whenever the toolbar's switch is used. */
export function followTheme(apply: (theme: Theme) => void): void {
  const button = element<HTMLButtonElement>("theme");
  const chosen = recall(KEY);
  let isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const show = (): Theme => {
    const theme = isDark ? "dark" : "light";
    document.documentElement.dataset.theme = theme;
    button.ariaPressed = String(isDark);
    apply(theme);
    return theme;
  };
  show();
  button.disabled = false;
  button.onclick = () => {
    isDark = !isDark;
    remember(KEY, show());
  };
}
