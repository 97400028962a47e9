import { quote } from "../../base/wording";
import { type Note, note } from "../../notes/note";
import { nameKey } from "../names";

const setOf = (list: string): Set<string> => new Set(list.split("|"));

/** Groups of countries, as the World Bank, the IMF, the OECD, Eurostat and the BIS name and code them. */
const GROUP = new RegExp(
  "^(?:" +
    [
      "world|wld|owid_wrl|arab world|oecd|oecde|oecd (?:members|countries|europe)|oecd ?[-–,] ?(?:total|europe|average)",
      "(?:euro ?area|euro ?zone|european union)(?: ?[-–(].*| \\d\\d.*)?|e[au] ?-?(?:1[1-9]|2[0-8])(?:_\\d{4}|oecd)?",
      "g-?(?:7|20)|(?:other |major )?advanced economies(?: \\(.*)?|emerging (?:markets? )?and developing .*|asean-5",
      ".*\\((?:excluding high income|ida & ibrd.*)\\)|ida (?:& ibrd total|total|blend|only)|ibrd only",
      "(?:early|late|pre|post)-demographic dividend|fragile and conflict affected situations",
      "heavily indebted poor countries.*|least developed countries.*|(?:caribbean |pacific island |other )?small states",
      "central europe and the baltics|africa (?:eastern and southern|western and central)|low & middle income",
    ].join("|") +
    ")$",
);

/** These could as well be a firm's regions, classes of households or tickers, so they count only among countries. */
const GROUP_AMONG_COUNTRIES = new RegExp(
  "^(?:" +
    [
      "(?:high|low|(?:lower[- ]|upper[- ])?middle)[- ]income(?: countries)?|sub-saharan africa|north america|south asia",
      "(?:east asia|europe|latin america|middle east),? (?:&|and|north) .*|africa|asia|europe|oceania|south america",
      "afe|afw|arb|ceb|css|eap|ear|eas|eca|ecs|emu|euu|fcs|hic|hpc|ibd|ibt|ida|idb|idx|lac|lcn|ldc|lic|lmc|lmy|lte",
      "mea|mic|mna|nac|oed|oss|pre|pss|pst|sas|ssa|ssf|sst|tea|tec|tla|tmn|tsa|tss|umc|ea|eu|xm|u2|1w",
    ].join("|") +
    ")$",
);
const PLAIN_CODES = setOf("emu|euu|oed");

const COUNTRIES = setOf(
  "united states|usa|us|germany|deu|de|france|fra|fr|italy|ita|it|spain|esp|es|united kingdom|gbr|gb|japan|jpn|jp|" +
    "china|chn|cn|india|ind|brazil|bra|br|canada|can|mexico|mex|australia|aus|austria|aut|belgium|bel|netherlands|" +
    "nld|nl|sweden|swe|poland|pol|nigeria|nga|kenya|ken|ghana|gha|south africa|zaf|indonesia|idn|argentina|arg|" +
    "chile|chl|afghanistan|afg|albania|alb|angola|ago|aruba|abw",
);

export const isWellKnownCountry = (name: string): boolean => COUNTRIES.has(nameKey(name));

/** The names that stand for groups of countries, where other names don't. */
export function aggregatesAmong(names: readonly string[]): string[] {
  // Eurostat packs a series' codes into one cell, with the place last.
  const keys = names.map((name) => nameKey(name.slice(0, 100)).replace(/^(?:[\w-]+,)+(?=\w+$)/, ""));
  const isPlain = keys.map((key) => GROUP.test(key));
  const areCountries =
    isPlain.includes(true) || keys.filter((key) => COUNTRIES.has(key) || PLAIN_CODES.has(key)).length > 1;
  const groups = names.filter((_, at) => isPlain[at] || (areCountries && GROUP_AMONG_COUNTRIES.test(keys[at])));
  const hasWorld = keys.includes("world") || keys.includes("wld");
  if (groups.length < names.length) return groups;
  // In a panel of regions, only the whole is out of place.
  return hasWorld && names.length > 1 ? names.filter((_, at) => ["world", "wld"].includes(keys[at])) : [];
}

const MOST_NAMED = 3;

export function aggregatesNote(column: string, aggregates: readonly string[]): Note {
  if (aggregates.length === 1) return note("aggregateAsUnit", { column, unit: aggregates[0].trim() });
  const more = aggregates.length - MOST_NAMED;
  const named = [
    ...aggregates.slice(0, MOST_NAMED).map((name) => quote(name.trim())),
    ...(more > 0 ? [`${more} more`] : []),
  ];
  return note("aggregatesAsUnits", { column, units: named });
}
