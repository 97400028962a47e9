import { looseKey } from "../names";

/** In English, German, French, Spanish, Italian, Portuguese, Dutch, Turkish, Polish, Russian and the Scandinavian languages. */
const MONTHS = [
  "january janner janvier enero gennaio janeiro januari ocak styczen stycznia январь января",
  "february fevrier febrero febbraio fevereiro februari subat luty lutego февраль февраля",
  "march marz mrz mars marzo marco maart mrt mart marzec marca marts март марта",
  "april avril abril aprile nisan kwiecien kwietnia апрель апреля",
  "may mai mayo maggio maio mei mayis maj maja май мая",
  "june juni juin junio giugno junho haziran czerwiec czerwca июнь июня",
  "july juli juillet julio luglio julho temmuz lipiec lipca июль июля",
  "august aout agosto augustus agustos augusti sierpien sierpnia август августа",
  "september septembre septiembre settembre setembro eylul wrzesien wrzesnia сентябрь сентября",
  "october oktober octobre octubre ottobre outubro ekim pazdziernik pazdziernika октябрь октября",
  "november novembre noviembre novembro kasim listopad listopada ноябрь ноября",
  "december dezember decembre diciembre dicembre dezembro aralik desember grudzien grudnia декабрь декабря",
].map((names) => names.split(" ").map(looseKey));

/** The month, from 1, whose name begins with a word of three letters or more; NaN if there is none, or several. */
export function monthNamed(word: string): number {
  const key = looseKey(word);
  const months = MONTHS.flatMap((names, month) => (names.some((name) => name.startsWith(key)) ? [month + 1] : []));
  return key.length >= 3 && months.length === 1 ? months[0] : NaN;
}
