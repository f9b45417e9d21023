/**
 * Writes a search's plain data as JSON text, for tokens and for other machines. Plain data is JSON, but may hold
 * bigints and any double. Those that JSON cannot spell become strings with a tag:
 *
 *   NUL 'b' digits     a bigint
 *   NUL 'n' number     NaN, an infinity, -0, or a double beyond 2^53
 *   NUL 's' text       a string that itself begins with NUL, so that no user's text passes for a number
 */
import { isJsonObject, parseJson, stringifyJson } from '../../base/json.ts';

const TAG = '\0';

const SPELLED_TAG = '"\\u0000';

export const encodeState = (state: unknown): string =>
  stringifyJson(needsTags(state) ? mapScalars(state, tagged) : state);

/** `text` is trusted to be what `encodeState` made of a `State`. */
export function decodeState<State>(text: string): State {
  const value = parseJson(text);
  return (text.includes(SPELLED_TAG) ? mapScalars(value, untagged) : value) as State;
}

/** Few states do, and the others need no copy. */
function needsTags(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(needsTags);
  return isJsonObject(value) ? Object.values(value).some(needsTags) : !Object.is(tagged(value), value);
}

function tagged(value: unknown): unknown {
  if (typeof value === 'bigint') return `${TAG}b${value}`;
  if (typeof value === 'string') return value.startsWith(TAG) ? `${TAG}s${value}` : value;
  if (Object.is(value, -0)) return `${TAG}n-0`;
  return typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER) ? `${TAG}n${value}` : value;
}

function untagged(value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(TAG)) return value;
  const [type, text] = [value[1], value.slice(2)];
  if (type === 's') return text;
  return type === 'b' ? BigInt(text) : Number(text);
}

function mapScalars(value: unknown, change: (scalar: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapScalars(item, change));
  if (!isJsonObject(value)) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapScalars(item, change)]));
}
