import { figureAndStars, type PrintedTable } from "./printed-table";

/** The Greek letters' commands, in Unicode's order from α. Omicron has no command. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega";
const MATHS = { "×": "times", "→": "rightarrow", "≤": "le", "≥": "ge", "≠": "ne", Δ: "Delta", Σ: "Sigma", Ω: "Omega" };

/** The characters that LaTeX would obey, or that pdfLaTeX lacks. A bracket or a star would bind to the `\\` before it. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."{}$&#%_"].map((sign) => [sign, `\\${sign}`])),
  ...Object.fromEntries([..."[]*"].map((sign) => [sign, `{${sign}}`])),
  ...Object.fromEntries(Object.entries(MATHS).map(([sign, name]) => [sign, `$\\${name}$`])),
  ...Object.fromEntries(
    GREEK.split(" ").map((name, place) => [String.fromCharCode(0x3b1 + place), name === "-" ? "o" : `$\\${name}$`]),
  ),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "`": "\\textasciigrave{}",
  '"': '\\texttt{"}',
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "−": "$-$",
};

export function escapeLatex(text: string): string {
  return [...text]
    .map((character) => SPELLINGS[character] ?? character)
    .join("")
    .replace(/-(?=-)/g, "-{}");
}

function figure(cell: string): string {
  const [number, stars] = figureAndStars(cell);
  return escapeLatex(number) + (stars && `$^{${stars}}$`);
}

/** A table environment, for a document that loads booktabs. */
export function latexOf({ header, body, foot, notes }: PrintedTable): string {
  const row = ([label, ...cells]: readonly string[], spell: (cell: string) => string = escapeLatex): string =>
    `    ${[escapeLatex(label), ...cells.map(spell)].join(" & ")} \\\\`;
  return [
    "% Needs \\usepackage{booktabs}",
    "\\begin{table}[htbp]",
    "  \\centering",
    `  \\begin{tabular}{l${"c".repeat(header.length - 1)}}`,
    "    \\toprule",
    row(header),
    "    \\midrule",
    ...body.map((line) => row(line, figure)),
    ...(foot.length > 0 ? ["    \\midrule", ...foot.map((line) => row(line))] : []),
    "    \\bottomrule",
    "  \\end{tabular}",
    ...(notes.length > 0 ? [`  \\par\\smallskip{\\footnotesize ${escapeLatex(notes.join(" "))}\\par}`] : []),
    "\\end{table}",
    "",
  ].join("\n");
}
