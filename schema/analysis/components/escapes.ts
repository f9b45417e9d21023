import { getKey } from '../../../base/json.ts';
import type { Options } from './options.ts';

const ESCAPES: Record<string, string> = { '\\': '\\', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Reads the backslash escapes that settings may use for characters that are hard to write. */
export const unescapeSetting = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_whole, hex: string | undefined, char: string) =>
    hex === undefined ? (getKey(ESCAPES, char) ?? char) : String.fromCharCode(Number.parseInt(hex, 16)),
  );

/** Splits `key => value` at its last arrow. */
export function parseArrowRule(rule: string, options: Options): [key: string, value: string] {
  const arrow = rule.lastIndexOf('=>');
  const key = unescapeSetting(trimControls(rule.slice(0, Math.max(arrow, 0))));
  if (key === '') throw options.error(`the rule [${rule}] does not have the form [key => value]`);
  return [key, unescapeSetting(trimControls(rule.slice(arrow + 2)))];
}

/** Java's `trim`, which leaves a no-break space alone. */
export function trimControls(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] <= ' ') start++;
  while (start < end && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}
