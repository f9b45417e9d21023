/** Java's `DecimalFormat` patterns, such as `#,##0.00` or `0.0%`. */
import { unsupported } from '../../base/errors.ts';
import type { Numeric } from '../fields/parsed-document.ts';

/** A prefix, the integer's digits, the fraction's required and optional digits, and a suffix. */
const PATTERN = /^((?:'[^']*'|[^#0,.;'])*)([#,]*[0,]*)(?:\.(0*)(#*))?((?:'[^']*'|[^#0,.;'])*)$/;
const MAX_PATTERN_LENGTH = 100;

const unquote = (affix: string): string => affix.replace(/'([^']*)'/g, (_, text) => text || "'");

/** The digits of `magnitude * 10 ** decimals`, rounded half to even. */
function scaledDigits(magnitude: Numeric, decimals: number): string {
  if (typeof magnitude === 'bigint' || Number.isInteger(magnitude)) return BigInt(magnitude) + '0'.repeat(decimals);
  // `toFixed` is exact, but rounds a tie up. Only a multiple of 2 ** -(decimals + 1) can be one.
  const rounded = BigInt(magnitude.toFixed(decimals).replace('.', ''));
  const isTie = (magnitude * 2 ** (decimals + 1)) % 2 === 1;
  return String(isTie && rounded % 2n === 1n ? rounded - 1n : rounded);
}

export function formatDecimal(value: Numeric, pattern: string): string {
  const match = pattern.length <= MAX_PATTERN_LENGTH ? PATTERN.exec(pattern) : null;
  if (!match) throw unsupported(`The number format [${pattern}]`);
  const [, prefix, integer, required = '', optional = '', suffix] = match;
  const isPercent = (prefix + suffix).replace(/'[^']*'/g, '').includes('%');
  const signed = isPercent ? Number(value) * 100 : value;
  const around = (body: string): string => (signed < 0 ? '-' : '') + unquote(prefix) + body + unquote(suffix);
  if (!Number.isFinite(Number(signed))) return Number.isNaN(signed) ? 'NaN' : around('∞');

  const decimals = required.length + optional.length;
  const digits = scaledDigits(signed < 0 ? -signed : signed, decimals).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '').padEnd(required.length, '0');
  // Java reads `#.##` as `0.##`, but `#.00` as it stands.
  const width = integer.split('0').length - 1 || Number(integer !== '' && required === '');
  let whole = digits.slice(0, point).replace(/^0+/, '').padStart(width, '0');
  const group = integer.includes(',') ? integer.length - integer.lastIndexOf(',') - 1 : 0;
  if (group > 0) whole = whole.replace(new RegExp(`\\B(?=(\\d{${group}})+$)`, 'g'), ',');
  return around(fraction ? `${whole}.${fraction}` : whole || '0');
}
