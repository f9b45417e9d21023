/** JSON as Elasticsearch takes it from a request: comments are allowed, a repeated key is not, and size is limited. */

import { COST } from '../../base/costs.ts';
import { malformed } from '../../base/errors.ts';
import { endOfString, type Json, parseJson } from '../../base/json.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import { MAX_LIST_LENGTH } from '../../base/shapes.ts';
import { LIMITS } from './limits.ts';

/** A write's JSON may be a document, which has the limits of its mapping. */
const LIMITS_OF_WRITES = { depth: LIMITS.writtenJsonDepth, members: LIMITS.jsonValues };
const LIMITS_OF_READS = { depth: LIMITS.jsonDepth, members: MAX_LIST_LENGTH };

/** `what` names the text in an error, as in "line 3 of the request body". A write has no meter. */
export function parseRequestJson(text: string, what: string, meter?: Meter): Json {
  try {
    return parseJson(checkStructure(text, meter ?? UNMETERED, meter ? LIMITS_OF_READS : LIMITS_OF_WRITES));
  } catch (error) {
    throw error instanceof SyntaxError ? malformed(`Failed to parse ${what} as JSON: ${error.message}`) : error;
  }
}

/** Runs before parsing, so that no recursion meets unbounded depth. Returns the text without its comments. */
function checkStructure(text: string, meter: Meter, limits: { depth: number; members: number }): string {
  const keysByDepth: (Set<string> | undefined)[] = [];
  let stringStart = 0;
  let stringEnd = 0;
  let values = 0;
  let objects = 0;
  let kept = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    switch (text[at]) {
      case '"':
        stringStart = at;
        stringEnd = endOfString(text, at);
        at = stringEnd - 1;
        break;
      case ':':
        meter.spend(COST.jsonKey);
        if (stringEnd > stringStart) addKey(keysByDepth, text.slice(stringStart, stringEnd), limits.members);
        stringStart = stringEnd;
        break;
      case '{':
      case '[':
        meter.spend(COST.jsonValue);
        values++;
        objects += Number(text[at] === '{');
        if (keysByDepth.push(undefined) <= limits.depth) break;
        throw malformed(`JSON is nested more deeply than the limit of ${limits.depth} levels`);
      case ',':
        meter.spend(COST.jsonValue);
        if (++values < LIMITS.jsonValues) break;
        throw malformed(`JSON has more values than the limit of ${LIMITS.jsonValues}`);
      case '}':
      case ']':
        keysByDepth.pop();
        break;
      case '/':
        kept += `${text.slice(copied, at)} `;
        copied = endOfComment(text, at);
        at = copied - 1;
    }
  }
  meter.allowForWidth?.(objects);
  return copied === 0 ? text : kept + text.slice(copied);
}

function addKey(keysByDepth: (Set<string> | undefined)[], quoted: string, most: number): void {
  if (keysByDepth.length === 0) return;
  const key: string = quoted.includes('\\') ? JSON.parse(quoted) : quoted.slice(1, -1);
  const keys = keysByDepth.at(-1) ?? new Set();
  if (keys.has(key)) throw malformed(`Duplicate field '${key}'`);
  if (keys.size === most) throw malformed(`An object has more keys than the limit of ${most}`);
  keysByDepth[keysByDepth.length - 1] = keys.add(key);
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '/') return text.indexOf('\n', start) + 1 || text.length;
  const close = text[start + 1] === '*' ? text.indexOf('*/', start + 2) : -1;
  if (close < 0) throw new SyntaxError(`Unexpected / at position ${start}`);
  return close + 2;
}
