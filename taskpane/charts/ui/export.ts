import { InputError } from "../../../src/base/errors";
import { quote } from "../../../src/base/wording";
import { downloadFile } from "../../../workbook/download";
import type { Workbook } from "../../../workbook/workbook";
import { describe } from "../figures/describe";
import type { Figure } from "../figures/figure";
import { styled } from "../figures/styled";
import { pictureOf } from "../plotly/library";
import type { ChartStyle } from "../style";

const PRINT_DOTS_PER_INCH = 300;

/** The PNG chunk that says 300 dots per inch, so that a word processor takes the figure at its size. */
const PRINT_DENSITY = atob("AAAACXBIWXMAAC4jAAAuIwF4pT92");
/** The length of a PNG's signature and header, which must come first. */
const PNG_HEAD = 33;

function withDensity(png: string): string {
  const isStated = png.slice(0, png.indexOf("IDAT")).includes("pHYs");
  return isStated ? png : png.slice(0, PNG_HEAD) + PRINT_DENSITY + png.slice(PNG_HEAD);
}

/** Some web views refuse to download a `data:` address, and the content security policy forbids fetching one. */
function blobOf(url: string): Blob {
  const comma = url.indexOf(",");
  const [type, body] = [url.slice("data:".length, comma).split(";")[0], url.slice(comma + 1)];
  const content =
    type === "image/png"
      ? Uint8Array.from(withDensity(atob(body)), (byte) => byte.charCodeAt(0))
      : decodeURIComponent(body);
  return new Blob([content], { type });
}

/** Downloads a figure as it would be printed. */
export async function download(figure: Figure, style: ChartStyle, format: "png" | "svg"): Promise<void> {
  const { url } = await pictureOf(figure, style, { format, dotsPerInch: PRINT_DOTS_PER_INCH });
  const words = (style.title?.trim() || figure.title).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"];
  downloadFile(`${words.join("-").slice(0, 60)}.${format}`, blobOf(url));
}

/** Where nothing can be downloaded: puts the PNG on a new sheet, from which Excel can save it. */
export async function exportToSheet(workbook: Workbook, figure: Figure, style: ChartStyle): Promise<string> {
  const { url, width, height } = await pictureOf(figure, style, { format: "png", dotsPerInch: PRINT_DOTS_PER_INCH });
  const sheet = await workbook.addSheet({ name: "Figure", values: [] });
  const picture = {
    name: "Figure",
    at: { row: 1, column: 1 },
    width,
    height,
    description: describe(styled(figure, style), style.note),
  };
  try {
    await workbook.putChart(sheet, { ...picture, content: { pngBase64: url.split(",")[1] } });
  } catch (error) {
    await workbook.removeSheet(sheet);
    throw error;
  }
  return `The picture is on the sheet ${quote(sheet)}. Control-click it, and choose Save as Picture.`;
}

export const canCopy = (): boolean => typeof ClipboardItem === "function" && !!navigator.clipboard?.write;

/** Copies the SVG's text. WebKit allows that only during the click, so the clipboard is given a promise of it. */
export async function copySvg(figure: Figure, style: ChartStyle): Promise<string> {
  const drawing = pictureOf(figure, style, { format: "svg", dotsPerInch: PRINT_DOTS_PER_INCH });
  const text = drawing.then(({ url }) => new Blob([blobOf(url)], { type: "text/plain" }));
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]).catch(async () => {
    await drawing;
    throw new InputError("Excel didn't let the pane use the clipboard. Put the PNG on a sheet instead.");
  });
  return "Copied. Paste it into a plain text file, and save that with the ending .svg.";
}
