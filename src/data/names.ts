const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const TIDY_ASCII = /^[!-~]+( [!-~]+)*$/;

/** Text without what its reader can't see: stray spaces, line breaks, invisible marks, and how accents are encoded. */
export function tidy(text: string): string {
  return TIDY_ASCII.test(text) ? text : text.replace(INVISIBLE, "").replace(/\s+/g, " ").trim().normalize("NFC");
}

/** Two names are the same if their keys are. Passing through capitals makes ß equal ss, and ς equal σ. */
export function nameKey(text: string): string {
  return tidy(text).toUpperCase().toLowerCase();
}

/** As `nameKey`, without accents and spaces. */
export function looseKey(text: string): string {
  return nameKey(text)
    .normalize("NFD")
    .replace(/[\u0300-\u036f ]/g, "");
}

/** The `nameKey` of the code that closes a header such as "Bond yield (FM.M.U2.EUR)"; "" if there is none. */
export function seriesKeyIn(header: string): string {
  return nameKey(/ [([]?([A-Z][A-Z\d_]*(?:\.[A-Z\d_-]+){2,})[)\]]?$/.exec(tidy(header).slice(-200))?.[1] ?? "");
}

/** The header of the column that names the codes in the column `name`, as Stata's value labels do. */
export const labelHeader = (name: string): string => `${name} (label)`;

const TOTAL_WORDS =
  "(sub-?)?totals?|totale|totaal|sum|summe|suma|gesamt|insgesamt|averages?|avg|mean|median|moyenne|mittelwert|" +
  "durchschnitt|promedio|overall|all|min|max|minimum|maximum|count|std|stdev|sd|合计|合計|平均|итого";
const TOTAL = new RegExp(`(^|[^\\p{L}])(${TOTAL_WORDS})($|[^\\p{L}])`, "u");
const ONLY_TOTAL = /^(grand |sub-? ?)?(totals?|sum|average|mean):?$/;

/** Whether a label could head a row of totals or averages, as "IBM Total" and "Average 1990–99" do. */
export const mentionsTotal = (text: string): boolean => TOTAL.test(nameKey(text));

/** Whether a label says "Total", "Average" or the like, and nothing else. */
export const isTotal = (text: string): boolean => ONLY_TOTAL.test(nameKey(text));
