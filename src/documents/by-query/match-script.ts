/** The script of an `_update_by_query` or a `_reindex`: what it is given of a match, and what it may give back. */

import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { compileUpdateScript } from '../../script/update-script.ts';
import type { Match } from './job.ts';

const OPERATIONS = ['noop', 'index', 'delete'] as const;
const METADATA = ['_index', '_id', '_version', '_routing'] as const;
const KEYS = new Set<string>([...METADATA, '_source', 'op', '_now', '_type']);

export interface ScriptOutcome {
  readonly op: (typeof OPERATIONS)[number];
  readonly source: JsonObject;
  /** The metadata that it changed. Null for what it cleared. */
  readonly changed: Partial<Record<(typeof METADATA)[number], Json>>;
}

/** Without a script, every match is written as it is. */
export function matchScript(script: Json | undefined, context: RequestContext): (match: Match) => ScriptOutcome {
  if (script === undefined || script === null) return ({ source }) => ({ op: 'index', source, changed: {} });
  const run = compileUpdateScript(script);
  return ({ index, id, version, routing = null, source }) => {
    const before = { _index: index, _id: id, _version: version, _routing: routing };
    try {
      return outcomeOf(
        run({ ...before, _source: source, op: 'index', _now: context.startedAt }, context.budget),
        before,
      );
    } catch (error) {
      if (!(error instanceof SkerryError)) throw error;
      const reason = `The script failed on document [${id}] of [${index}], so nothing was changed: ${error.message}`;
      throw new SkerryError(error.type, reason, error.status, error.details);
    }
  };
}

function outcomeOf(ctx: JsonObject, before: JsonObject): ScriptOutcome {
  const added = Object.keys(ctx).find((key) => !KEYS.has(key));
  if (added !== undefined)
    throw illegalArgument(`[ctx] has no field [${added}]. Use [ctx._source] for a document's own.`);
  const given = typeof ctx.op === 'string' ? ctx.op.toLowerCase() : undefined;
  const op = OPERATIONS.find((name) => name === given);
  if (!op)
    throw illegalArgument(`[ctx.op] must be one of [${OPERATIONS.join(', ')}], but is [${given ?? 'no string'}]`);
  const source = op === 'index' ? ctx._source : {};
  if (!isJsonObject(source)) throw illegalArgument('[ctx._source] must be a map');
  const changed: ScriptOutcome['changed'] = {};
  for (const key of METADATA)
    if (stringifyJson(ctx[key] ?? null) !== stringifyJson(before[key])) changed[key] = ctx[key] ?? null;
  return { op, source, changed };
}
