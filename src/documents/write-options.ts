/** The options of one write, which a URL and a line of a bulk body spell alike. */
import * as z from 'zod';
import { illegalArgument, invalidRequest, unsupported } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import {
  boolean,
  integerIn,
  isScalar,
  json,
  oneOf,
  parseShape,
  readNumber,
  readShape,
  string,
} from '../../base/shapes.ts';
import { type JsonVersion, MAX_VERSION, versionToJson } from '../../indexer/build/versions.ts';
import type { WriteConditions } from '../../indexer/write/operations.ts';
import { ROUTING_RULE, readRouting } from '../../schema/metadata-fields.ts';

function readVersion(input: unknown): JsonVersion | undefined {
  const number = Math.trunc(readNumber(input) ?? Number.NaN) + 0;
  if (Number.isSafeInteger(number)) return number >= 0 ? number : undefined;
  const isExact = isScalar(input) && /^\d{1,19}$/.test(String(input)) && BigInt(String(input)) <= MAX_VERSION;
  return isExact ? versionToJson(BigInt(String(input))) : undefined;
}

const versionShape = lazy(() => readShape(`an integer from 0 to ${MAX_VERSION}`, readVersion));

export const parseVersion = (given: unknown): JsonVersion =>
  parseShape(versionShape(), given, 'version', illegalArgument);

const options = lazy(() => {
  const count = integerIn(0, Number.MAX_SAFE_INTEGER).optional();
  return {
    if_seq_no: count,
    if_primary_term: count,
    version: versionShape().optional(),
    version_type: oneOf('internal', 'external', 'external_gt', 'external_gte').optional(),
    require_alias: boolean.optional(),
    pipeline: string.optional(),
    routing: readShape(ROUTING_RULE, readRouting).optional(),
    // An update that loses a race is applied again in any case.
    retry_on_conflict: json.optional(),
  };
});
const shape = lazy(() => z.strictObject(options()));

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
  const routing = parsed.routing || undefined;
  return { conditions: { ifSeqNo, ifPrimaryTerm, version, versionType, routing }, requireAlias: parsed.require_alias };
}
