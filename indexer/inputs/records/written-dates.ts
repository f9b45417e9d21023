/** Dates as people and spreadsheets write them. */
import { illegalArgument, type SkerryError } from '../../../base/errors.ts';
import type { DateOrder } from './read-options.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** In the last, `first` and `second` are the day and the month in an order that it does not show. */
const DAYS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})/,
  /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?[ -](?<year>\d{4})/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/i,
  /^(?<first>\d\d?)([-/])(?<second>\d\d?)\2(?<year>\d{4})/,
];

const TIME =
  /^(?:T|,? | @ )(\d\d?):([0-5]\d)(?::([0-5]\d)(\.\d{1,9})?)?(?:\s?([ap])m)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

function monthOf(text: string): number {
  return /^\d/.test(text) ? Number(text) : MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

/** In ISO 8601, or undefined if `text` is not a date when read in that order. */
export function isoDate(text: string, order: DateOrder): string | undefined {
  for (const pattern of DAYS) {
    const match = pattern.exec(text);
    if (!match?.groups) continue;
    const { year, first, second } = match.groups;
    const day = Number(match.groups.day ?? (order === 'dmy' ? first : second));
    const month = monthOf(match.groups.month ?? (order === 'dmy' ? second : first));
    const time = isoTime(text.slice(match[0].length));
    const exists = new Date(Date.UTC(Number(year), month - 1, day)).getUTCMonth() === month - 1;
    return exists && time !== undefined ? `${year}-${twoDigits(month)}-${twoDigits(day)}${time}` : undefined;
  }
  return undefined;
}

function isoTime(text: string): string | undefined {
  if (text === '') return '';
  const [, hours, minutes, seconds = '00', fraction = '', half, zone = ''] = TIME.exec(text) ?? [];
  if (hours === undefined || Number(hours) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return `T${twoDigits(hour)}:${minutes}:${seconds}${fraction}${/^[uz]/i.test(zone) ? 'Z' : zone}`;
}

/** `subject` says where the date is. */
export const ambiguousDate = (subject: string, date: string): SkerryError =>
  illegalArgument(
    `${subject} has the date ${date}, and none that shows whether the day or the month comes first. ` +
      'Give --date-order dmy or --date-order mdy',
  );
