// The "web extension" part names the add-in whose functions a workbook uses, and holds its `workbook.settings`.
import manifestText from "../../manifest.xml";
import { fromSettingValue, toSettingValue } from "../../workbook/setting-value";
import { NAMESPACES, type PackageWriter, tag } from "../../workbook/xlsx/package-writer";
import { all, attribute, first, type PackageReader } from "./package";

const PANES = "/xl/webextensions/taskpanes.xml";
const EXTENSION = "/xl/webextensions/webextension1.xml";
const SCHEMAS = "http://schemas.microsoft.com/office";
const CONTAINS_CUSTOM_FUNCTIONS = "{D87F86FE-615C-45B5-9D79-34F1136793EB}";

function addIn(): { id: string; version: string } {
  const manifest = new DOMParser().parseFromString(manifestText, "application/xml");
  return { id: first(manifest, "Id")?.textContent ?? "", version: first(manifest, "Version")?.textContent ?? "" };
}

/** JSON escapes every character that XML can't hold, but for these two. */
const asAttribute = (json: string): string => json.replaceAll("\ufffe", "\\ufffe").replaceAll("\uffff", "\\uffff");

export function writeAddIn(file: PackageWriter, settings: Readonly<Record<string, string>>): void {
  const properties = Object.entries(settings).map(([name, text]) =>
    tag("we:property", { name, value: asAttribute(JSON.stringify(toSettingValue(text))) }),
  );
  const extension = tag(
    "we:webextension",
    { "xmlns:we": `${SCHEMAS}/webextensions/webextension/2010/11`, id: `{${crypto.randomUUID().toUpperCase()}}` },
    tag("we:reference", { ...addIn(), store: "developer", storeType: "Registry" }),
    // `npm run excel` installs through the registry, and an administrator through this catalogue.
    tag("we:alternateReferences", {}, tag("we:reference", { ...addIn(), store: "EXCatalog", storeType: "EXCatalog" })),
    tag("we:properties", {}, properties),
    tag("we:bindings"),
    tag("we:snapshot"),
    tag(
      "we:extLst",
      {},
      tag(
        "a:ext",
        { "xmlns:a": NAMESPACES.drawing, uri: CONTAINS_CUSTOM_FUNCTIONS },
        tag("we:containsCustomFunctions"),
      ),
    ),
  );
  file.add(EXTENSION, "application/vnd.ms-office.webextension+xml", extension);

  const reference = tag("wetp:webextensionref", {
    "r:id": file.link(PANES, `${SCHEMAS}/2011/relationships/webextension`, EXTENSION),
  });
  const pane = tag("wetp:taskpane", { dockstate: "right", visibility: 0, width: 350, row: 0 }, reference);
  const namespaces = {
    "xmlns:wetp": `${SCHEMAS}/webextensions/taskpanes/2010/11`,
    "xmlns:r": NAMESPACES.relationships,
  };
  file.add(PANES, "application/vnd.ms-office.webextensiontaskpanes+xml", tag("wetp:taskpanes", namespaces, pane));
  file.link("/", `${SCHEMAS}/2011/relationships/webextensiontaskpanes`, PANES);
}

/** Our settings. Those of other add-ins, and any that aren't text, are passed over. */
export function readAddInSettings(file: PackageReader): Record<string, string> {
  const isOurs = (extension: Document): boolean =>
    all(extension, "reference").some(
      (reference) => attribute(reference, "id")?.toLowerCase() === addIn().id.toLowerCase(),
    );
  const properties = [...file.linked("/", "webextensiontaskpanes").values()]
    .flatMap((panes) => [...file.linked(panes, "webextension").values()])
    .map((path) => file.xml(path))
    .filter(isOurs)
    .flatMap((extension) => all(extension, "property"));
  return Object.fromEntries(
    properties.flatMap((property) => {
      const value = attribute(property, "value") ?? "";
      // The part holds the value as JSON once more. One that is damaged stays text, which its store passes over.
      return value.startsWith('"') ? [[attribute(property, "name"), fromSettingValue(fromSettingValue(value))]] : [];
    }),
  );
}
