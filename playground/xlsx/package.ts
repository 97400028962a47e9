import { CFB } from "@e965/xlsx";
import { relationshipsOf } from "../../workbook/xlsx/package-writer";

export class PackageReader {
  private readonly zip: unknown;

  constructor(bytes: Uint8Array) {
    this.zip = CFB.read(bytes, { type: "array" });
  }

  bytes(path: string): Uint8Array {
    return new Uint8Array(CFB.find(this.zip, path)?.content ?? []);
  }

  text(path: string): string {
    return new TextDecoder().decode(this.bytes(path));
  }

  /** A part that isn't there has no elements. */
  xml(path: string): Document {
    return new DOMParser().parseFromString(this.text(path) || "<none/>", "application/xml");
  }

  /** The paths, by id, of the parts that `from` refers to with a type of relationship that ends in `type`. */
  linked(from: string, type: string): Map<string | null, string> {
    const links = all(this.xml(relationshipsOf(from)), "Relationship");
    const pathOf = (link: Element): string => new URL(link.getAttribute("Target") ?? "", `file://${from}`).pathname;
    const wanted = links.filter((link) => link.getAttribute("Type")?.endsWith(`/${type}`));
    return new Map(wanted.map((link) => [link.getAttribute("Id"), pathOf(link)]));
  }
}

/** Descendants by name, whatever prefix the file gives it. */
export function all(parent: Document | Element | undefined, name: string): Element[] {
  return [...(parent?.getElementsByTagNameNS("*", name) ?? [])];
}

export function first(parent: Document | Element | undefined, name: string): Element | undefined {
  return parent?.getElementsByTagNameNS("*", name)[0];
}

export function attribute(element: Element | undefined, name: string): string | undefined {
  return element?.getAttribute(name) ?? undefined;
}
