/** `String.format`, for strings, booleans, integers and fixed decimals. */
import { COST } from '../../../base/costs.ts';
import { asLong } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { textOf } from '../values/spelling.ts';
import { fail, notSupported, quoted, Real, type Value, wrongType } from '../values/value.ts';

const SPECIFIER = /%([-+,0]{0,4})([1-9]\d{0,2})?(?:\.(\d\d?))?(.?)/gs;

export function format(template: string, values: readonly Value[], run: Run): string {
  run.allocateText(template.length);
  let next = 0;
  return template.replace(SPECIFIER, (whole, flags: string, width = '0', precision?: string, letter = '') => {
    run.spend(2 * COST.formattedValue);
    if (letter === '%' || letter === 'n') return letter === '%' ? '%' : '\n';
    if (!/[sbdxXf]/.test(letter)) throw notSupported(`The format ${quoted(whole)}`);
    if (next === values.length) fail('IllegalArgumentException', `the format ${quoted(whole)} has no argument`);
    let text = spell(values[next++], letter, precision === undefined ? undefined : Number(precision), run);
    run.allocateText(text.length + Number(width));
    if (/[df]/.test(letter)) {
      if (flags.includes(',')) text = text.replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
      if (flags.includes('+') && text[0] !== '-') text = `+${text}`;
    }
    if (flags.includes('-')) return text.padEnd(Number(width));
    if (!flags.includes('0')) return text.padStart(Number(width));
    const sign = /^[+-]/.test(text) ? text[0] : '';
    return sign + text.slice(sign.length).padStart(Number(width) - sign.length, '0');
  });
}

function spell(value: Value, letter: string, precision: number | undefined, run: Run): string {
  if (letter === 'b') return String(value !== null && value !== false);
  if (letter === 's' || value === null) return textOf(value, run).slice(0, precision);
  if (letter === 'd') return String(asLong(value));
  if (letter === 'f')
    return value instanceof Real ? fixed(value.value, precision ?? 6) : wrongType(value, 'a [double]');
  const digits = BigInt.asUintN(typeof value === 'bigint' ? 64 : 32, asLong(value)).toString(16);
  return letter === 'X' ? digits.toUpperCase() : digits;
}

/** Java rounds the shortest decimal half up, so 1.005 gives 1.01, where `toFixed` gives 1.00. */
function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const power = Number(exponent) - (digits.length - 1) + decimals;
  const unit = 10n ** BigInt(Math.abs(power));
  const scaled = power >= 0 ? BigInt(digits) * unit : (BigInt(digits) + unit / 2n) / unit;
  const text = String(scaled).padStart(decimals + 1, '0');
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return sign + (decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`);
}
