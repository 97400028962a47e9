import type { SheetImage } from "../sheet-copy";
import { NAMESPACES, type PackageWriter, tag } from "./package-writer";

/** Drawings are measured in English Metric Units. */
export const EMU_PER_PIXEL = 9525;
const DATA_ADDRESS = /^data:image\/(png|jpeg|gif|bmp);base64,/;

const toEmu = (pixels: number): number => Math.round(pixels * EMU_PER_PIXEL);

/** Adds the drawing part of the sheet numbered `number`, and returns its path. */
export function writePictures(file: PackageWriter, number: number, images: readonly SheetImage[]): string {
  const path = `/xl/drawings/drawing${number}.xml`;
  const anchors = images.map(({ name, description, source, at, offset, width, height }, index) => {
    const [prefix, format] = DATA_ADDRESS.exec(source) ?? [];
    if (!prefix) return "";
    const media = `/xl/media/image${number}-${index + 1}.${format}`;
    file.add(
      media,
      `image/${format}`,
      Uint8Array.from(atob(source.slice(prefix.length)), (byte) => byte.charCodeAt(0)),
    );

    const corner = { col: at.column, colOff: toEmu(offset.x), row: at.row, rowOff: toEmu(offset.y) };
    const picture = [
      tag("xdr:nvPicPr", {}, tag("xdr:cNvPr", { id: index + 2, name, descr: description }), tag("xdr:cNvPicPr")),
      tag(
        "xdr:blipFill",
        {},
        tag("a:blip", { "r:embed": file.link(path, "image", media) }),
        tag("a:stretch", {}, tag("a:fillRect")),
      ),
      tag("xdr:spPr", {}, tag("a:prstGeom", { prst: "rect" }, tag("a:avLst"))),
    ];
    return tag(
      "xdr:oneCellAnchor",
      {},
      tag(
        "xdr:from",
        {},
        Object.entries(corner).map(([key, value]) => tag(`xdr:${key}`, {}, String(value))),
      ),
      tag("xdr:ext", { cx: toEmu(width), cy: toEmu(height) }),
      tag("xdr:pic", {}, picture),
      tag("xdr:clientData"),
    );
  });
  const namespaces = {
    "xmlns:xdr": "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing",
    "xmlns:a": NAMESPACES.drawing,
    "xmlns:r": NAMESPACES.relationships,
  };
  file.add(path, "application/vnd.openxmlformats-officedocument.drawing+xml", tag("xdr:wsDr", namespaces, anchors));
  return path;
}
