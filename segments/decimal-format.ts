/** Numbers as Java prints them, which is how they appear in bucket keys and under a `format`. */
import { illegalArgument } from './errors.ts';

/** `10.0`, `0.25`, `1.0E10`. */
export function javaDouble(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split('e');
  return `${withPoint(digits)}E${Number(exponent)}`;
}

const AFFIX = "((?:'[^']*'|[^#0,.;'])*)";
const PATTERN = new RegExp(`^${AFFIX}([#,]*[0,]*)(?:\\.(0*)(#*))?${AFFIX}$`);
const MAX_PATTERN_LENGTH = 100;

/** A `DecimalFormat` pattern such as `#,##0.00` or `0.0%`. Exponents and separate negative patterns are refused. */
export function decimalFormat(pattern: string): (value: number | bigint) => string {
  const parts = pattern.length <= MAX_PATTERN_LENGTH ? PATTERN.exec(pattern) : null;
  if (!parts) throw illegalArgument(`The number format [${pattern}] is not supported. Use one like [#,##0.00]`);
  const [, prefix, whole, required = '', optional = '', suffix] = parts;
  const leastWhole = whole.replace(/[#,]/g, '').length || Number(whole !== '' && required === '' && optional !== '');
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  const scale = (prefix + suffix).replace(/'[^']*'/g, '').includes('%') ? 100 : 1;
  const [before, after] = [prefix, suffix].map((affix) => affix.replace(/'([^']*)'/g, (_, text) => text || "'"));

  return (value) => {
    if (Number.isNaN(value)) return 'NaN';
    const sign = value < 0 ? '-' : '';
    const size = typeof value === 'bigint' ? (sign ? -value : value) * BigInt(scale) : Math.abs(value) * scale;
    if (size === Number.POSITIVE_INFINITY) return `${sign}${before}∞${after}`;
    const [integer, decimals] = roundHalfEven(size, required.length + optional.length);
    const fraction = decimals.replace(/0+$/, '').padEnd(required.length, '0');
    let digits = integer.replace(/^0+/, '').padStart(fraction === '' ? Math.max(leastWhole, 1) : leastWhole, '0');
    for (let at = digits.length - groupSize; groupSize > 0 && at > 0; at -= groupSize) {
      digits = `${digits.slice(0, at)},${digits.slice(at)}`;
    }
    return sign + before + digits + (fraction && `.${fraction}`) + after;
  };
}

/** The digits before and after the point. */
function roundHalfEven(size: number | bigint, places: number): [string, string] {
  if (typeof size === 'bigint' || Number.isInteger(size)) return [String(BigInt(size)), ''];
  const shortest = /^(\d+)\.(\d+)$/.exec(String(size));
  if (shortest && shortest[2].length <= places) return [shortest[1], shortest[2]];
  // `toFixed` rounds the exact binary value, but sends a true tie up.
  const exact = size.toFixed(100);
  const cut = exact.indexOf('.') + 1 + places;
  const isTieAboveEven = /^50*$/.test(exact.slice(cut)) && /[02468]\.?$/.test(exact.slice(0, cut));
  const [integer, decimals = ''] = (isTieAboveEven ? exact.slice(0, cut) : size.toFixed(places)).split('.');
  return [integer, decimals];
}
