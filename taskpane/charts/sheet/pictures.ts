import type { Figure } from "../figures/figure";
import { ON_WHITE } from "../palette";
import { LINE_HEIGHT } from "../plotly/frame";
import { pictureOf, rethrowInWords } from "../plotly/library";
import { paperPlot, type PaperSize, paperSizeOf, PIXELS_PER_INCH } from "../plotly/plot";
import { FONT_FAMILY, wrap } from "../plotly/text";
import { type ChartStyle, hasOwnSize } from "../style";

/** A picture's size, in CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface SheetPicture extends Size {
  readonly pngBase64: string;
}

/** A picture's pixels to a CSS pixel: sharp on a dense screen, without swelling the workbook. */
const DENSITY = 2;
const NOTICE_FONT_SIZE = 13;

function painted({ width, height }: Size, paint: (context: CanvasRenderingContext2D) => void): SheetPicture {
  const canvas = Object.assign(document.createElement("canvas"), { width: DENSITY * width, height: DENSITY * height });
  const context = canvas.getContext("2d")!;
  context.scale(DENSITY, DENSITY);
  context.fillStyle = ON_WHITE.background;
  context.fillRect(0, 0, width, height);
  paint(context);
  return { width, height, pngBase64: canvas.toDataURL("image/png").split(",")[1] };
}

/** The figure at the size that the user chose, or else as wide as its room and, if it can be, no taller. */
function sizeFor(figure: Figure, style: ChartStyle, width: number, height: number): PaperSize {
  if (hasOwnSize(style)) return paperSizeOf(style);
  if ("isWhole" in figure && height < Infinity) {
    // A large grid has to be shrunk, so it is drawn in its room's shape.
    const tall = Math.max(height, paperPlot(figure, style).layout.height);
    return { width: Math.round((tall * width) / height), height: tall };
  }
  return paperPlot(figure, style, { width }).layout.height > height ? { width, height } : { width };
}

/**
 * A picture that is shrunk, if need be, to its room. One that replaces another is stretched to that one's shape, so it
 * is padded to fill the room. A new one of the user's size is left at that.
 */
export async function figurePicture(
  figure: Figure,
  style: ChartStyle,
  width: number,
  height?: number,
  isNew: boolean = false,
): Promise<SheetPicture> {
  const size = sizeFor(figure, style, width, height ?? Infinity);
  const picture = await pictureOf(figure, style, { format: "png", dotsPerInch: PIXELS_PER_INCH * DENSITY, size });
  const scale = Math.min(1, width / picture.width, (height ?? Infinity) / picture.height);
  const shrunk = { width: Math.round(scale * picture.width), height: Math.round(scale * picture.height) };
  const room = isNew && hasOwnSize(style) ? shrunk : { width, height: height ?? shrunk.height };
  if (room.width === shrunk.width && room.height === shrunk.height) {
    return { ...room, pngBase64: picture.url.split(",")[1] };
  }
  const image = new Image();
  const loading = new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: picture.url }));
  await loading.catch(rethrowInWords);
  return painted(room, (context) => {
    context.imageSmoothingQuality = "high";
    context.drawImage(image, (width - shrunk.width) / 2, 0, shrunk.width, shrunk.height);
  });
}

/** Words in place of a chart that would otherwise show numbers which no longer hold. */
export function noticePicture(text: string, size: Size): SheetPicture {
  const line = LINE_HEIGHT * NOTICE_FONT_SIZE;
  const lines = wrap(text, size.width - 40, NOTICE_FONT_SIZE, Math.floor(size.height / line) - 1);
  return painted(size, (context) => {
    Object.assign(context, { strokeStyle: ON_WHITE.grey, fillStyle: ON_WHITE.text, textAlign: "center" });
    context.font = `${NOTICE_FONT_SIZE}px ${FONT_FAMILY}`;
    context.strokeRect(0.5, 0.5, size.width - 1, size.height - 1);
    lines.forEach((words, i) =>
      context.fillText(words, size.width / 2, size.height / 2 + (i + 0.75 - lines.length / 2) * line),
    );
  });
}
