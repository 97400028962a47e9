// A file doesn't hold a formula quite as it is typed. Functions added since Excel 2007 carry the prefix _xlfn., an
// add-in's functions read _xldudf_LP_IRF, the variables of LET and LAMBDA carry _xlpm., and A1# is ANCHORARRAY(A1).
import { CATALOGUE } from "../../src/formulas/catalogue";
import { parseArea } from "../../workbook/addresses";
import { isReferenceToken, replaceTokens, tokensOf } from "../../workbook/formula-tokens";
import { functionCalledAs } from "../../workbook/function-names";

const NEWER_FUNCTIONS = new Set(
  `ACOT ACOTH ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CHOOSECOLS CHOOSEROWS COMBINA
  CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FORMULATEXT GAMMA GAUSS HSTACK IFNA IFS IMAGE IMCOSH IMCOT
  IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT
  NUMBERVALUE PDURATION PERMUTATIONA PHI RANDARRAY REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE
  SHEET SHEETS SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT
  VSTACK WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR`.split(/\s+/),
);
/** Every other built-in name with a dot is a newer function. */
const UNPREFIXED_WITH_DOT = new Set(["ERROR.TYPE", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"]);

const STORED_NAMES = new Map([
  ["FILTER", "_xlfn._xlws.FILTER"],
  ["SORT", "_xlfn._xlws.SORT"],
  ...CATALOGUE.map(({ name }): [string, string] => [name, `_xldudf_${name.replaceAll(".", "_")}`]),
]);
const TYPED_NAMES = new Map([...STORED_NAMES].map(([typed, stored]) => [stored.toUpperCase(), typed]));

const SPILL = "_xlfn.ANCHORARRAY";

/** `definedNames`, in capitals, tell a variable from a named range. */
export function toStored(formula: string, definedNames: ReadonlySet<string>): string {
  const hasVariables = tokensOf(formula).some((token, at, all) => /^(LET|LAMBDA)$/i.test(token) && all[at + 1] === "(");
  const isVariable = (word: string): boolean =>
    hasVariables &&
    /^\p{L}[\p{L}\p{N}_.]*$/u.test(word) &&
    !parseArea(word, "") &&
    !definedNames.has(word.toUpperCase());
  return replaceTokens(formula.replace(/^=/, ""), (token, at, tokens) => {
    if (tokens[at + 1] === "(") return storedName(functionCalledAs(token) ?? token.toUpperCase()) ?? token;
    if (!isReferenceToken(token)) return token;
    if (token.endsWith("#")) return `${SPILL}(${token.slice(0, -1)})`;
    return isVariable(token) ? `_xlpm.${token}` : token;
  });
}

export function fromStored(stored: string): string {
  const typed = replaceTokens(stored, (token, at, tokens) => {
    // A spill takes four tokens: the function, a bracket, the cell and a bracket.
    const placeInSpill = [0, 1, 2, 3].find(
      (back) => tokens[at - back]?.toUpperCase() === SPILL.toUpperCase() && tokens[at - back + 3] === ")",
    );
    if (placeInSpill !== undefined) return placeInSpill === 2 ? `${token}#` : "";
    return TYPED_NAMES.get(token.toUpperCase().replace(/_+$/, "")) ?? token.replace(/^(_xl\w+\.)+/i, "");
  });
  return `=${typed}`;
}

function storedName(name: string): string | undefined {
  const isNewer = NEWER_FUNCTIONS.has(name) || (name.includes(".") && !UNPREFIXED_WITH_DOT.has(name));
  return STORED_NAMES.get(name) ?? (isNewer ? `_xlfn.${name}` : undefined);
}
