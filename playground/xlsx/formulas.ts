// A file doesn't hold a formula quite as it is typed. Functions added since Excel 2007 carry the prefix _xlfn., an
// add-in's functions read _xldudf_LP_IRF, the variables of LET and LAMBDA carry _xlpm., and A1# is ANCHORARRAY(A1).
import { CATALOGUE } from "../../src/formulas/catalogue";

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

const TEXT = String.raw`"[^"]*"`;
const QUOTED_SHEET = String.raw`(?:'[^']*')+`;
const WORD = String.raw`[\p{L}\p{N}_.$]+`;
const CELL = String.raw`(?:(?:${QUOTED_SHEET}|${WORD})!)?\$?[A-Z]{1,3}\$?\d+`;

/** Replaces what `pattern` matches, except inside text and quoted sheet names. */
export function replaceInCode(formula: string, pattern: string, replace: (match: string) => string): string {
  const tokens = new RegExp(`(${pattern})|${TEXT}|${QUOTED_SHEET}`, "giu");
  return formula.replace(tokens, (token, match?: string) => (match === undefined ? token : replace(match)));
}

/** `definedNames`, in capitals, tell a variable from a named range. */
export function toStored(formula: string, definedNames: ReadonlySet<string>): string {
  let stored = formula.replace(/^=/, "");
  if (/\b(LET|LAMBDA)\(/i.test(stored)) {
    const bareWord = String.raw`(?<![\p{L}\p{N}_.$!:#]|#N/)\p{L}[\p{L}\p{N}_.]*(?![\p{L}\p{N}_.$!:(])`;
    const isVariable = (word: string): boolean =>
      !/^([A-Z]{1,3}\d+|TRUE|FALSE)$/i.test(word) && !definedNames.has(word.toUpperCase());
    stored = replaceInCode(stored, bareWord, (word) => (isVariable(word) ? `_xlpm.${word}` : word));
  }
  stored = replaceInCode(stored, String.raw`${WORD}(?=\()`, (name) => storedName(name.toUpperCase()) ?? name);
  return replaceInCode(stored, `${CELL}#`, (spill) => `_xlfn.ANCHORARRAY(${spill.slice(0, -1)})`);
}

export function fromStored(stored: string): string {
  const withSpills = replaceInCode(stored, String.raw`_xlfn\.ANCHORARRAY\(${CELL}\)`, (call) => {
    return `${call.slice(call.indexOf("(") + 1, -1)}#`;
  });
  const typedName = (word: string): string => TYPED_NAMES.get(word.toUpperCase()) ?? word.replace(/^(_xl\w+\.)+/i, "");
  return `=${replaceInCode(withSpills, `_xl${WORD}`, typedName)}`;
}

function storedName(name: string): string | undefined {
  const isNewer = NEWER_FUNCTIONS.has(name) || (name.includes(".") && !UNPREFIXED_WITH_DOT.has(name));
  return STORED_NAMES.get(name) ?? (isNewer ? `_xlfn.${name}` : undefined);
}
