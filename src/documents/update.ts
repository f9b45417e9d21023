/** The body of `_update`: a partial document, and what to do if there is none to change. */
import * as z from 'zod';
import { SkerryError, unsupported } from '../../base/errors.ts';
import { getKey, isJsonObject, type JsonObject, setKey, stringifyJson } from '../../base/json.ts';
import { boolean, json, lazily, object, parseShape } from '../../base/shapes.ts';
import type { SourceChange } from '../../indexer/write/operations.ts';
import { parseSourceOption, type SourceOption } from '../../schema/source-filter.ts';
import { invalidRequest } from '../search/options/search-request.ts';

const shape = lazily(() =>
  z.strictObject({
    doc: object.optional(),
    upsert: object.optional(),
    doc_as_upsert: boolean.default(false),
    detect_noop: boolean.default(true),
    _source: json.optional(),
    script: json.optional(),
    scripted_upsert: boolean.optional(),
  }),
);

/** Plain data, so that it can be sent to a writer. */
export interface Update {
  readonly doc: JsonObject;
  /** The document to make if there is none. */
  readonly upsert: JsonObject | 'doc' | undefined;
  readonly detectsNoop: boolean;
}

export function parseUpdate(body: JsonObject): { update: Update; source: SourceOption | undefined } {
  const { doc, upsert, doc_as_upsert, detect_noop, _source, script } = parseShape(shape(), body, 'update');
  if (script !== undefined) throw unsupported('An update by [script]');
  if (doc === undefined) throw invalidRequest('script or doc is missing');
  return {
    update: { doc, upsert: doc_as_upsert ? 'doc' : upsert, detectsNoop: detect_noop },
    source: _source === undefined ? undefined : parseSourceOption(_source),
  };
}

export const changeOf =
  (id: string, { doc, upsert, detectsNoop }: Update): SourceChange =>
  (present) => {
    if (present === undefined) return (upsert === 'doc' ? doc : upsert) ?? throwMissing(id);
    const changed = overlay(present, doc);
    return detectsNoop && stringifyJson(changed) === stringifyJson(present) ? 'noop' : changed;
  };

function throwMissing(id: string): never {
  throw new SkerryError('document_missing_exception', `[${id}]: document missing`, 404);
}

/** Objects are merged key by key. Anything else, an array too, is replaced. */
function overlay(base: JsonObject, changes: JsonObject): JsonObject {
  const merged = { ...base };
  for (const [key, value] of Object.entries(changes)) {
    const old = getKey(base, key);
    setKey(merged, key, isJsonObject(old) && isJsonObject(value) ? overlay(old, value) : value);
  }
  return merged;
}
