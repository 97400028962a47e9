import type { SheetImage } from "../univer/images";
import { all, attribute, first, NAMESPACES, type PackageReader, type PackageWriter, tag } from "./package";

/** Drawings are measured in English Metric Units. */
const EMU_PER_PIXEL = 9525;
const DATA_ADDRESS = /^data:image\/(png|jpeg|gif|bmp);base64,/;

const toEmu = (pixels: number): number => Math.round(pixels * EMU_PER_PIXEL);

/** Adds the drawing part of the sheet numbered `number`, and returns its path. */
export function writeImages(file: PackageWriter, number: number, images: readonly SheetImage[]): string {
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

export function readImages(file: PackageReader, sheetPath: string): SheetImage[] {
  return [...file.linked(sheetPath, "drawing").values()].flatMap((path) => {
    const media = file.linked(path, "image");
    return all(file.xml(path), "pic").flatMap((picture) => {
      const mediaPath =
        media.get(first(picture, "blip")?.getAttributeNS(NAMESPACES.relationships, "embed") ?? "") ?? "";
      const format = /\.(png|jpe?g|gif|bmp)$/i.exec(mediaPath)?.[1].toLowerCase().replace("jpg", "jpeg");
      const anchor = picture.parentElement ?? undefined;
      const size = all(anchor, "ext").find((element) => element.hasAttribute("cx"));
      if (!format || !size) return [];
      const corner = (name: string): number => Number(first(first(anchor, "from"), name)?.textContent ?? 0);
      const base64 = btoa(Array.from(file.bytes(mediaPath), (byte) => String.fromCharCode(byte)).join(""));
      return {
        name: attribute(first(picture, "cNvPr"), "name") ?? mediaPath,
        description: attribute(first(picture, "cNvPr"), "descr") ?? "",
        source: `data:image/${format};base64,${base64}`,
        at: { row: corner("row"), column: corner("col") },
        offset: { x: corner("colOff") / EMU_PER_PIXEL, y: corner("rowOff") / EMU_PER_PIXEL },
        width: Number(attribute(size, "cx")) / EMU_PER_PIXEL,
        height: Number(attribute(size, "cy")) / EMU_PER_PIXEL,
      };
    });
  });
}
