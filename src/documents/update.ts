/** The body of `_update`: a partial document or a script, and what to do if there is none to change. */
import * as z from 'zod';
import { illegalArgument, invalidRequest, SkerryError } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, setKey, stringifyJson } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { boolean, json, object, parseShape } from '../../base/shapes.ts';
import type { SourceChange } from '../../indexer/write/operations.ts';
import { parseSourceOption, type SourceOption } from '../../schema/source-filter.ts';
import { readScript } from '../script/read-script.ts';
import { compileUpdateScript } from '../script/update-script.ts';

const shape = lazy(() =>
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
  /** Empty if there is a script. */
  readonly doc: JsonObject;
  readonly script?: Json;
  /** Whether the script also runs on the `upsert`. */
  readonly scriptsUpsert?: boolean;
  /** The document to make if there is none. */
  readonly upsert: JsonObject | 'doc' | undefined;
  readonly detectsNoop: boolean;
}

export function parseUpdate(body: JsonObject): { update: Update; source: SourceOption | undefined } {
  const { doc, upsert, doc_as_upsert, detect_noop, _source, ...scripting } = parseShape(shape(), body, 'update');
  const script = scripting.script ?? undefined;
  if (doc === undefined && script === undefined) throw invalidRequest('script or doc is missing');
  if (doc !== undefined && script !== undefined) throw invalidRequest("can't provide both script and doc");
  if (doc === undefined && doc_as_upsert) throw invalidRequest('doc must be specified if doc_as_upsert is enabled');
  // Only its shape. A script that does not compile fails its own item of a bulk.
  if (script !== undefined) readScript(script);
  return {
    update: {
      doc: doc ?? {},
      script,
      scriptsUpsert: scripting.scripted_upsert,
      upsert: doc_as_upsert ? 'doc' : upsert,
      detectsNoop: detect_noop,
    },
    source: _source === undefined ? undefined : parseSourceOption(_source),
  };
}

export const changeOf =
  (index: string, id: string, { doc, script, scriptsUpsert, upsert, detectsNoop }: Update): SourceChange =>
  (present, { version, routing = null }, meter) => {
    if (present === undefined) {
      const fresh = (upsert === 'doc' ? doc : upsert) ?? throwMissing(id);
      if (script === undefined || !scriptsUpsert) return fresh;
      const outcome = byScript(script, { op: 'create', _index: index, _id: id, _source: fresh }, meter);
      return outcome === 'delete' ? 'noop' : outcome;
    }
    if (script !== undefined) {
      return byScript(
        script,
        { op: 'index', _index: index, _id: id, _version: version, _routing: routing, _source: present },
        meter,
      );
    }
    const changed = overlay(present, doc);
    return detectsNoop && stringifyJson(changed) === stringifyJson(present) ? 'noop' : changed;
  };

function byScript(script: Json, ctx: JsonObject, meter: Meter): ReturnType<SourceChange> {
  const { op, _source, _index, _id } = execute(script, { ...ctx, _now: Date.now() }, meter);
  if (op === 'noop' || op === 'none') return 'noop';
  if (op === 'delete') return op;
  if (op !== ctx.op)
    throw illegalArgument(
      `[ctx.op] must be [${ctx.op}], [noop] or [delete], not ${stringifyJson(op ?? null).slice(0, 100)}`,
    );
  if (_index !== ctx._index || _id !== ctx._id)
    throw illegalArgument('An update cannot change [ctx._index] or [ctx._id]');
  if (!isJsonObject(_source))
    throw new SkerryError('mapper_parsing_exception', 'The script must leave a map in [ctx._source]');
  return _source;
}

function execute(script: Json, ctx: JsonObject, meter: Meter): JsonObject {
  try {
    return compileUpdateScript(script)(ctx, meter);
  } catch (error) {
    const isOfScript = error instanceof SkerryError && error.type === 'script_exception';
    throw isOfScript ? illegalArgument(`failed to execute script: ${error.message}`) : error;
  }
}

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
