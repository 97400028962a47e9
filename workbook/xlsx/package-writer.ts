import { CFB } from "@e965/xlsx";

export const NAMESPACES = {
  sheet: "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
  relationships: "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
  drawing: "http://schemas.openxmlformats.org/drawingml/2006/main",
};

/** Excel gives a column's width in digits of its default font, which are 7 pixels wide. */
export const PIXELS_PER_DIGIT = 7;

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Excel's way to write a character that XML can't hold: _x0007_. */
export function excelEscape(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
}

export function escapeXml(text: string): string {
  return text
    .replace(/(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, excelEscape)
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An XML element. Attributes are escaped, and left out if undefined; `children` are XML already. */
export function tag(name: string, attributes: Attributes = {}, ...children: (string | readonly string[])[]): string {
  let opening = name;
  for (const key in attributes) {
    if (attributes[key] !== undefined) opening += ` ${key}="${escapeXml(String(attributes[key]))}"`;
  }
  return `<${opening}>${children.flat().join("")}</${name}>`;
}

export const relationshipsOf = (path: string): string => path.replace(/[^/]*$/, "_rels/$&.rels");

/** Writes the zip of typed, linked parts that an .xlsx file is. Paths start with a slash; the package itself is "/". */
export class PackageWriter {
  private readonly zip: unknown = CFB.utils.cfb_new();
  private readonly types: string[] = [];
  private readonly links: Map<string, string[]> = new Map();

  add(path: string, contentType: string, content: string | Uint8Array): void {
    this.types.push(tag("Override", { PartName: path, ContentType: contentType }));
    this.store(path, content);
  }

  /** Returns the id by which the part `from` refers to `to`. */
  link(from: string, type: string, to: string): string {
    const links = this.links.get(from) ?? [];
    const id = `rId${links.length + 1}`;
    const target = from === "/" ? to.slice(1) : to;
    const fullType = type.includes("/") ? type : `${NAMESPACES.relationships}/${type}`;
    this.links.set(from, [...links, tag("Relationship", { Id: id, Type: fullType, Target: target })]);
    return id;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const standard = "http://schemas.openxmlformats.org/package/2006";
    for (const [from, links] of this.links) {
      this.store(relationshipsOf(from), tag("Relationships", { xmlns: `${standard}/relationships` }, links));
    }
    const defaults = [
      tag("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
      tag("Default", { Extension: "xml", ContentType: "application/xml" }),
    ];
    this.store("/[Content_Types].xml", tag("Types", { xmlns: `${standard}/content-types` }, defaults, this.types));
    return new Uint8Array(CFB.write(this.zip, { fileType: "zip", type: "array", compression: true }));
  }

  private store(path: string, content: string | Uint8Array): void {
    const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    const bytes = typeof content === "string" ? new TextEncoder().encode(declaration + content) : content;
    CFB.utils.cfb_add(this.zip, path, bytes);
  }
}
