import { decodeAs } from "./code-pages";

interface Program {
  readonly name: string;
  /** How its files begin, where they aren't compressed. */
  readonly opening: RegExp;
  readonly ending: RegExp;
  /** What to run there. */
  readonly exporting: string;
}

const PROGRAMS: readonly Program[] = [
  {
    name: "SPSS",
    opening: /^\$FL[23]|^.{40}ASCII SPSS PORT FILE/,
    ending: /\.(z?sav|por)$/i,
    exporting: "SAVE TRANSLATE /OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES.",
  },
  {
    name: "R",
    opening: /^RD[ABX][23]\r?\n/,
    ending: /\.(rda|rdata|rds)$/i,
    exporting:
      'write.csv(x, "data.csv", row.names = FALSE), where x is the data frame from load() or, for .rds, readRDS().',
  },
  {
    name: "EViews",
    opening: /^(New MicroTSP Workfile|EViews File V\d)/,
    ending: /\.wf[12]$/i,
    exporting: 'wfsave(type=excelxml) "data.xlsx".',
  },
  {
    name: "gretl",
    opening: /^<\?xml[^]*<gretldata/,
    ending: /\.gdtb?$/i,
    exporting: "store data.csv.",
  },
];

const adviceFor = ({ name, exporting }: Program): string =>
  `It is in ${name}'s own format, which isn't read. Open it in ${name}, and export it with ${exporting}`;

/** How to export the data, if the bytes begin as another program's file does. */
export function adviceByOpening(bytes: Uint8Array): string | undefined {
  const start = decodeAs("windows-1252", bytes.subarray(0, 500));
  return PROGRAMS.filter(({ opening }) => opening.test(start)).map(adviceFor)[0];
}

/** The same for a file whose content doesn't say what it is. */
export function adviceByEnding(path: string): string | undefined {
  return PROGRAMS.filter(({ ending }) => ending.test(path)).map(adviceFor)[0];
}
