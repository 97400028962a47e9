import type { SheetImage } from "../../workbook/sheet-copy";
import { NAMESPACES } from "../../workbook/xlsx/package-writer";
import { EMU_PER_PIXEL } from "../../workbook/xlsx/write-pictures";
import { all, attribute, first, type PackageReader } from "./package";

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
