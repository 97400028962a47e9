const { CFB } = require("@e965/xlsx");
const { parseDocument, DomUtils } = require("htmlparser2");
const { docxOf } = require("../../taskpane/paper/docx");
const { htmlOf } = require("../../taskpane/paper/html");
const { escapeLatex, latexOf } = require("../../taskpane/paper/latex");
const { printedTable } = require("../../taskpane/paper/printed-table");

const ODD = String.raw`[R&D] <b>_50%</b> \input{x}`;
const printed = printedTable([
  ["Term", "A", "B & C"],
  [ODD, "-0.110***", ""],
  ["", "(0.014)", ""],
  ["Note", "1.000", "2.000*"],
  ["", "(0.900)", "(1.100)"],
  ["Observations", 220, 200],
  ["Standard errors", "Classical", "Classical"],
  ["Stars", "* p < 0.1", "* p < 0.1"],
  ["Note", "", "Few\nclusters."],
]);
const NOTES = "Standard errors are in parentheses. Standard errors: Classical. * p < 0.1. B & C: Few clusters.";
const ROWS = [
  ["", "A", "B & C"],
  [ODD, "−0.110***", ""],
  ["", "(0.014)", ""],
  ["Note", "1.000", "2.000*"],
  ["", "(0.900)", "(1.100)"],
  ["Observations", "220", "200"],
];

test("Word's file and the clipboard hold the same cells, and the notes under them", () => {
  const zip = CFB.read(docxOf(printed), { type: "array" });
  const xml = Buffer.from(CFB.find(zip, "/word/document.xml").content).toString();
  for (const [text, row, cell, paragraph] of [
    [xml, "w:tr", "w:tc", "w:p"],
    [htmlOf(printed), "tr", "td", "p"],
  ]) {
    const all = (name, within = parseDocument(text, { xmlMode: true })) => DomUtils.getElementsByTagName(name, within);
    expect(all(row).map((own) => all(cell, own).map(DomUtils.textContent))).toEqual(ROWS);
    expect(DomUtils.textContent(all(paragraph).at(-1))).toBe(NOTES);
  }
});

test("LaTeX has booktabs' rules, and obeys nothing in the user's text", () => {
  const lines = latexOf(printed)
    .split("\n")
    .map((line) => line.trim());
  expect(lines.slice(3, 8)).toEqual([
    String.raw`\begin{tabular}{lcc}`,
    String.raw`\toprule`,
    String.raw`& A & B \& C \\`,
    String.raw`\midrule`,
    String.raw`{[}R\&D{]} $<$b$>$\_50\%$<$/b$>$ \textbackslash{}input\{x\} & $-$0.110$^{***}$ &  \\`,
  ]);
  expect(lines.slice(11, 14)).toEqual([
    String.raw`\midrule`,
    String.raw`Observations & 220 & 200 \\`,
    String.raw`\bottomrule`,
  ]);
  expect(escapeLatex("a--b × γ ω #$~^")).toBe(
    String.raw`a-{}-b $\times$ $\gamma$ $\omega$ \#\$\textasciitilde{}\textasciicircum{}`,
  );
});
