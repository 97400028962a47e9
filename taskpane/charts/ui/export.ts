import type { Figure } from "../figures/figure";
import { pictureOf } from "../plotly/library";
import type { ChartStyle } from "../style";

const PRINT_DOTS_PER_INCH = 300;

/** Some web views refuse to download a `data:` address, and the content security policy forbids fetching one. */
function blobOf(url: string): Blob {
  const comma = url.indexOf(",");
  const [head, body] = [url.slice(0, comma), url.slice(comma + 1)];
  const content = head.endsWith(";base64")
    ? Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0))
    : decodeURIComponent(body);
  return new Blob([content], { type: head.slice("data:".length).split(";")[0] });
}

/** Downloads a figure as it would be printed. */
export async function download(figure: Figure, style: ChartStyle, format: "png" | "svg"): Promise<void> {
  const { url } = await pictureOf(figure, style, { format, dotsPerInch: PRINT_DOTS_PER_INCH });
  const words = (style.title?.trim() || figure.title).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"];
  const link = document.createElement("a");
  link.download = `${words.join("-").slice(0, 60)}.${format}`;
  link.href = URL.createObjectURL(blobOf(url));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
