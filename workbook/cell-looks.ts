import type { CellFormat } from "./sheet-copy";
import type { CellStyle } from "./workbook";

export interface Look {
  readonly font?: { readonly bold?: true; readonly italic?: true; readonly size?: number; readonly color?: string };
  readonly fill?: string;
  /** The colour of a line below the cell. */
  readonly rule?: string;
  readonly alignLeft?: true;
}

/** How each style looks, in Excel and in the playground alike. */
export const LOOKS: Record<CellStyle, Look> = {
  title: { font: { bold: true, size: 15, color: "#0f548c" } },
  heading: { font: { bold: true, size: 12, color: "#0f548c" } },
  header: { font: { bold: true }, fill: "#ebf3fc", rule: "#96b9dc" },
  label: { font: { color: "#424242" } },
  input: { fill: "#fff8e1", alignLeft: true },
  remark: { font: { italic: true, color: "#616161" } },
  warning: { font: { bold: true, color: "#b10e1c" } },
};

export function formatOfStyle(style: CellStyle): CellFormat {
  const { font, fill, rule, alignLeft } = LOOKS[style];
  return { ...font, fill, borders: { bottom: rule }, align: alignLeft && "left" };
}

/** The number format that shows nothing. */
export const HIDDEN_FORMAT = ";;;";
