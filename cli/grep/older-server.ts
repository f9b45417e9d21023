/** A Worker of the first release knows neither the `ripgrep` syntax nor the newer options of `matching_lines`. */
import { SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { Client } from '../client/api.ts';

const REFUSAL = /^\[(source_regex|matching_lines)\].*\[(syntax|multiline|crlf|invert|offsets|context_\w+)\]/;
const ONLY_IN_RIPGREP = /\\b\{(start|end)/;

/** Once the server has refused those, it is asked in its own terms, as far as they can say the same. */
export function withOlderServer(client: Client): Client {
  let isOlder = false;
  return async (method, path, body) => {
    if (body === undefined) return client(method, path);
    try {
      if (!isOlder) return await client(method, path, body);
    } catch (error) {
      if (!(error instanceof SkerryError && REFUSAL.test(error.message))) throw error;
      isOlder = true;
    }
    return client(method, path, inOlderTerms(body));
  };
}

function inOlderTerms(value: Json): Json {
  if (Array.isArray(value)) return value.map(inOlderTerms);
  if (!isJsonObject(value)) return value;
  const older = ([key, inner]: [string, Json]): [string, Json] => {
    if (key === 'source_regex') return [key, olderPattern(inner as JsonObject)];
    return [key, key === 'matching_lines' ? olderListing(inner as JsonObject) : inOlderTerms(inner)];
  };
  return Object.fromEntries(Object.entries(value).map(older));
}

function olderPattern({ multiline, crlf, ...rest }: JsonObject): JsonObject {
  if (multiline || crlf || ONLY_IN_RIPGREP.test(String(rest.regex))) throw tooOld();
  return { ...rest, syntax: 'grep' };
}

function olderListing(options: JsonObject): JsonObject {
  const { invert, offsets, from_match, context_before = 0, context_after = 0, ...rest } = options;
  if (invert || offsets || from_match || context_before !== context_after) throw tooOld();
  return { ...rest, context: context_before };
}

const tooOld = (): SkerryError =>
  new SkerryError('unsupported_operation_exception', 'These flags need a newer Worker than the one at this URL.', 501);
