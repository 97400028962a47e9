/** Office's theme, or the system's where Office doesn't tell. Excel has no event for a change of theme. */
export function officeTheme(): "light" | "dark" {
  const background = /^#(..)(..)(..)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!background) return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const [red, green, blue] = background.slice(1).map((digits) => parseInt(digits, 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? "dark" : "light";
}
