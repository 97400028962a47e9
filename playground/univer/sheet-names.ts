// What Excel does with names when a sheet is copied or deleted, and Univer doesn't.
import {
  CopySheetCommand,
  IDefinedNamesService,
  RemoveSheetCommand,
  SetDefinedNameMutation,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { parseArea, sheetPrefix } from "../../workbook/addresses";
import { replaceTokens } from "../../workbook/formula-tokens";
import { definedNames, defineName } from "./names";
import type { Spreadsheet } from "./spreadsheet";

/** Rewrites a formula's references to one sheet. `replace` gets each without the sheet's name. */
function replaceOn(sheet: string, formula: string, replace: (address: string) => string): string {
  return replaceTokens(formula, (token) =>
    parseArea(token.replace(/#$/, ""), "")?.sheet === sheet ? replace(token.slice(token.lastIndexOf("!") + 1)) : token,
  );
}

/** The copy of a sheet gets names of its own, and a name's references to a deleted sheet become #REF!. */
export function keepNamesWithSheets(spreadsheet: Spreadsheet): void {
  const { book, injector } = spreadsheet;
  const sheetOf = (params: unknown): ReturnType<typeof book.getActiveSheet> =>
    book.getSheetBySheetId((params as { subUnitId?: string } | undefined)?.subUnitId ?? "") ?? book.getActiveSheet();

  spreadsheet.onCommand(({ id, params }) => {
    if (id !== CopySheetCommand.id) return;
    const original = sheetOf(params);
    const [own, copy] = [original.getSheetName(), book.getSheets()[original.getIndex() + 1]];
    const onCopy = (address: string): string => sheetPrefix(copy.getSheetName()) + address;
    for (const { name, refersTo, sheet } of definedNames(spreadsheet)) {
      if (sheet === own) defineName(spreadsheet, copy, name, `=${replaceOn(own, refersTo, onCopy)}`);
    }
  });

  injector.get(SheetInterceptorService).interceptCommand({
    getMutations: ({ id, params }) => {
      if (id !== RemoveSheetCommand.id) return { redos: [], undos: [] };
      const [unitId, deleted] = [book.getId(), sheetOf(params)];
      const changes = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(unitId) ?? {})
        .filter(({ localSheetId }) => localSheetId !== deleted.getSheetId())
        .map((name) => ({ name, broken: replaceOn(deleted.getSheetName(), name.formulaOrRefString, () => "#REF!") }))
        .filter(({ name, broken }) => broken !== name.formulaOrRefString);
      const set = (name: object): { id: string; params: object } => ({
        id: SetDefinedNameMutation.id,
        params: { unitId, ...name },
      });
      return {
        redos: changes.map(({ name, broken }) => set({ ...name, formulaOrRefString: broken })),
        undos: changes.map(({ name }) => set(name)),
      };
    },
  });
}
