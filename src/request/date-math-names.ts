/** Date math in the name of an index or alias: `<logs-{now/d}>`, `<logs-{now-1M/M{yyyy.MM|Europe/Oslo}}>`. */
import { COST } from '../../base/costs.ts';
import { SkerryError } from '../../base/errors.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import { dateFormat } from '../../schema/dates/date-format.ts';
import { parseDateMath } from '../../schema/dates/date-math.ts';
import { timeZone } from '../../schema/dates/time-zone.ts';
import { invalidIndexName } from '../../segments/catalog.ts';

const DEFAULT_FORMAT = 'uuuu.MM.dd';
/** Twice the longest name. */
const MAX_LENGTH = 510;
/** An escaped character, `{math}` or `{math{format}}`, or a brace that is neither. */
const PART = /\\(.?)|\{([^{}]*)(?:\{([^{}]*)\})?\}|[{}]/gs;

/** The name that `name` stands for at the time `now`. One that is not in angle brackets stands for itself. */
export function resolveDateMathName(name: string, now: number, meter: Meter = UNMETERED): string {
  if (!name.startsWith('<') || !name.endsWith('>')) return name;
  const invalid = (problem: string): SkerryError =>
    new SkerryError('parse_exception', `Invalid date math in the name [${name.slice(0, MAX_LENGTH)}]: ${problem}`);
  if (name.length > MAX_LENGTH) throw invalid(`it may have at most ${MAX_LENGTH} characters`);
  meter.spend(name.length * COST.parsedCharacter);

  const resolved = name.slice(1, -1).replace(PART, (part, escaped?: string, math?: string, style?: string) => {
    if (escaped !== undefined) return escaped;
    if (math === undefined) throw invalid(`a [${part}] has no partner. Write \\${part} for the character itself`);
    if (math === '') throw invalid('the braces hold no date, such as {now/d}');
    const [, format, zone] = /^([^|]*)(?:\|(.*))?$/s.exec(style ?? DEFAULT_FORMAT) ?? [];
    if (!format) throw invalid('the inner braces hold no date format, such as {now/M{yyyy.MM}}');
    meter.spend(2 * COST.clause);
    return dateFormat(format).format(parseDateMath(math, { now: () => now, format, timeZone: zone }), timeZone(zone));
  });
  // These would pass for "all indexes" with a caller that has only checked the name as it was written.
  if (resolved === '' || resolved.startsWith('_')) throw invalidIndexName(name, "must not be empty or start with '_'");
  return resolved;
}
