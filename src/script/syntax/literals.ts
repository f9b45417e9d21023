import { double, float, quoted, scriptError, type Value } from '../values/value.ts';

/** `sign` belongs to the literal, since the lowest integer has no positive twin. */
export function numberLiteral(token: string, sign: 1 | -1): Value {
  const outOfRange = (): Error => scriptError(`The number ${quoted(token)} in the script is out of range`);
  const [, digits, suffix] = /^(0[xX][\da-fA-F]+|\d+)([lL]?)$/.exec(token) ?? [];
  if (digits === undefined) {
    const real = (/f$/i.test(token) ? float : double)(sign * Number.parseFloat(token));
    if (/l$/i.test(token) || !Number.isFinite(real.value)) throw outOfRange();
    return real;
  }
  if (digits.length > 30) throw outOfRange();
  const integer = BigInt(sign) * BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits);
  if (BigInt.asIntN(64, integer) !== integer) throw outOfRange();
  return suffix === '' && BigInt.asIntN(32, integer) === integer ? Number(integer) : integer;
}

/** Painless escapes only the backslash and the string's own quote. */
export const stringLiteral = (token: string): string =>
  token.slice(1, -1).replace(/\\(.)/gs, (whole, escaped: string) => {
    if (escaped === '\\' || escaped === token[0]) return escaped;
    throw scriptError(`The escape [${whole}] is not allowed in a string of a script. Write the character itself`);
  });
