/** The options of one write, which a URL and a line of a bulk body spell alike. */
import * as z from 'zod';
import { illegalArgument, unsupported } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { boolean, integerIn, json, lazily, oneOf, parseShape, string } from '../../base/shapes.ts';
import type { WriteConditions } from '../../indexer/write/operations.ts';
import { invalidRequest } from '../search/options/search-request.ts';

const options = lazily(() => {
  const count = integerIn(0, Number.MAX_SAFE_INTEGER).optional();
  return {
    if_seq_no: count,
    if_primary_term: count,
    version: count,
    version_type: oneOf('internal', 'external', 'external_gt', 'external_gte').optional(),
    require_alias: boolean.optional(),
    pipeline: string.optional(),
    // An index is one shard, and an update that loses a race is applied again in any case.
    routing: json.optional(),
    retry_on_conflict: json.optional(),
  };
});
const shape = lazily(() => z.strictObject(options()));

export const WRITE_OPTIONS =
  'if_seq_no if_primary_term version version_type require_alias pipeline routing retry_on_conflict'.split(' ');

export interface WriteOptions {
  readonly conditions: WriteConditions;
  readonly requireAlias: boolean | undefined;
}

const NO_OPTIONS: WriteOptions = { conditions: {}, requireAlias: undefined };

export function parseWriteOptions(given: JsonObject, what: string): WriteOptions {
  if (Object.keys(given).length === 0) return NO_OPTIONS;
  const parsed = parseShape(shape(), given, what, illegalArgument);
  const { if_seq_no: ifSeqNo, if_primary_term: ifPrimaryTerm, version, version_type: type = 'internal' } = parsed;
  if (parsed.pipeline !== undefined && parsed.pipeline !== '_none') throw unsupported('An ingest [pipeline]');
  if ((ifSeqNo === undefined) !== (ifPrimaryTerm === undefined)) {
    throw invalidRequest('[if_seq_no] and [if_primary_term] must be given together');
  }
  if (type !== 'internal' && version === undefined) throw invalidRequest(`version type [${type}] needs a [version]`);
  if (ifSeqNo !== undefined && version !== undefined) throw invalidRequest('use [if_seq_no] or [version], not both');
  const versionType = type === 'external_gt' ? 'external' : type;
  return { conditions: { ifSeqNo, ifPrimaryTerm, version, versionType }, requireAlias: parsed.require_alias };
}
