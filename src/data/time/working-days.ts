import { weekdayOf } from "./calendar";

/** Days of rest, with 0 for Monday, and the span in days that it takes to believe in them. */
const WEEKENDS = [
  { rest: [5, 6], evidence: 3 },
  { rest: [4, 5], evidence: 28 },
  { rest: [6], evidence: 28 },
];
/** A longer closure, in working days, is a gap. Markets close for a week or a little more at the Lunar New Year. */
const LONGEST_HOLIDAY = 7;

export interface WorkingDays {
  /** Each day's place on an axis without weekends and holidays. */
  readonly periods: Float64Array;
  readonly holidays: number;
}

/** Numbers distinct, ascending days as working days, under each weekend that they keep. */
export function workingDayNumberings(days: Float64Array): WorkingDays[] {
  const span = days[days.length - 1] - days[0];
  const byWeekday = new Int32Array(7);
  for (const day of days) byWeekday[weekdayOf(day)]++;
  // An exchange may open on the odd Saturday.
  const isKept = (rest: number[]): boolean => rest.every((weekday) => byWeekday[weekday] <= days.length / 50);
  return WEEKENDS.filter(({ rest, evidence }) => span >= evidence && isKept(rest)).map(({ rest }) => {
    const numbering = numberDays(days, rest, LONGEST_HOLIDAY);
    // No calendar has this many holidays.
    return numbering.holidays > 1 + days.length / 3 ? numberDays(days, rest, 0) : numbering;
  });
}

function numberDays(days: Float64Array, rest: readonly number[], longestHoliday: number): WorkingDays {
  const periods = new Float64Array(days.length);
  let holidays = 0;
  for (let i = 1; i < days.length; i++) {
    const weeks = Math.floor((days[i] - days[i - 1] - 1) / 7);
    let absent = weeks * (7 - rest.length);
    for (let day = days[i - 1] + 7 * weeks + 1; day < days[i]; day++) if (!rest.includes(weekdayOf(day))) absent++;
    if (absent <= longestHoliday) holidays += absent;
    periods[i] = periods[i - 1] + 1 + (absent <= longestHoliday ? 0 : absent);
  }
  return { periods, holidays };
}
