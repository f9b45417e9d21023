/** Which query a text on the command line means. */
import { illegalArgument } from '../../base/errors.ts';
import { isSite, isSourceTree } from '../../base/index-kinds.ts';
import { getKey, type JsonObject, parseJson } from '../../base/json.ts';
import type { Client } from '../client/api.ts';

export const SYNTAXES = ['instant', 'code', 'query_string'] as const;
export type Syntax = (typeof SYNTAXES)[number];

const LINES = { max_lines: 3, max_line_length: 160, best: true };

/** A query string may begin with a brace too, as the range {1 TO 5} does, but no quoted key follows it. */
const JSON_BODY = /^\s*\{\s*("[^"]*"\s*:|\})/;
const CODE_FILTER = /(^|[\s(-])(repo|file|lang|sym|case):\S/;
/** What only a query string means: operators, wildcards, fuzziness and boosts. */
const OPERATOR = /(^|\s)(AND|OR|NOT|&&|\|\|)(\s|$)|(^|\s)\+\w|\w\*|^\*$|[\w"](~\d*|\^[\d.]+)(\s|$)/;
/** A code search reads these as a query string does, but `instant` has no syntax. */
const PHRASE_OR_EXCLUSION = /"|(^|\s)(-\w|\/.+\/(\s|$))/;

interface Question {
  readonly body: JsonObject;
  readonly showsLines: boolean;
}

export async function questionOf(
  text: string,
  as: Syntax | undefined,
  client: Client,
  name: string,
): Promise<Question> {
  if (as === undefined && JSON_BODY.test(text)) return { body: parseBody(text), showsLines: false };
  const type = as ?? (await guessSyntax(text, client, name));
  const query = { [type]: { query: text } };
  const showsLines = type === 'code';
  return { body: showsLines ? { query, matching_lines: LINES } : { query }, showsLines };
}

/** A Worker of the first release has only the query string. */
export const isGuessRefused = (text: string, { message }: Error): boolean =>
  !JSON_BODY.test(text) && /^unknown query \[(instant|code)\]|\[matching_lines\] does not support/.test(message);

function parseBody(text: string): JsonObject {
  try {
    return parseJson(text) as JsonObject;
  } catch (error) {
    throw illegalArgument(`The query looks like JSON, but is not valid: ${(error as Error).message}`);
  }
}

async function guessSyntax(text: string, client: Client, name: string): Promise<Syntax> {
  const { fields } = await client('GET', `/${encodeURIComponent(name)}/_field_caps?fields=*`);
  const typeOf = (field: string): string | undefined => Object.keys(getKey(fields as JsonObject, field) ?? {})[0];
  const has = (field: string): boolean => field === '_exists_' || typeOf(field) !== undefined;
  const isSource = isSourceTree(typeOf);
  if (isSource && CODE_FILTER.test(text)) return 'code';
  const namesField = [...text.matchAll(/([\w.]+):(?!:)/g)].some(([, field]) => has(field));
  if (namesField || OPERATOR.test(text.replace(/(^|\s)\/.+\/(?=\s|$)/, ' '))) return 'query_string';
  if (isSource) return 'code';
  return isSite(typeOf) && !PHRASE_OR_EXCLUSION.test(text) ? 'instant' : 'query_string';
}
