import { looseKey } from "../names";

/** In English, German, French, Spanish, Italian, Portuguese and Dutch, without accents. */
const MONTHS = [
  "january janner janvier enero gennaio janeiro januari",
  "february fevrier febrero febbraio fevereiro februari",
  "march marz mrz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

/** The month, from 1, whose name begins with a word of three letters or more; NaN if there is none, or several. */
export function monthNamed(word: string): number {
  const key = looseKey(word);
  const months = MONTHS.flatMap((names, month) => (names.some((name) => name.startsWith(key)) ? [month + 1] : []));
  return key.length >= 3 && months.length === 1 ? months[0] : NaN;
}
