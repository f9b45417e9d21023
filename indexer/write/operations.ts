import { SkerryError } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import { type JsonVersion, versionFromJson } from '../build/versions.ts';

/** Optimistic concurrency: the write fails with a 409 unless the document is as the writer last saw it. */
export interface WriteConditions {
  readonly ifSeqNo?: number;
  /** The primary term is always 1. */
  readonly ifPrimaryTerm?: number;
  /** With an external type, the version that the document gets. Otherwise the version that it must have. */
  readonly version?: JsonVersion;
  readonly versionType?: 'internal' | 'external' | 'external_gte';
  /** No condition, but it comes with them: kept as `_routing`. An update without one keeps the document's own. */
  readonly routing?: string;
}

export type WriteOperation = WriteConditions &
  (
    | {
        readonly type: 'index' | 'create';
        /** Made up if absent. */
        readonly id?: string;
        readonly source: JsonObject;
      }
    | {
        readonly type: 'update';
        readonly id: string;
        readonly change: SourceChange;
        /** Picks what the result is to show of the document. */
        readonly shows?: (source: JsonObject) => JsonObject;
      }
    | { readonly type: 'delete'; readonly id: string }
  );

/**
 * Gives the new source from the present one, which is undefined if there is no such document. It may throw a
 * `SkerryError`. It is called again after a lost race, so it must leave its argument unchanged.
 */
export type SourceChange = (
  present: JsonObject | undefined,
  metadata: { readonly version: JsonVersion; readonly routing: string | undefined },
  meter: Meter,
) => JsonObject | 'noop' | 'delete';

export interface WriteSuccess {
  readonly id: string;
  readonly result: 'created' | 'updated' | 'deleted' | 'not_found' | 'noop';
  readonly version: JsonVersion;
  readonly sequence: number;
  /** After an update, what it `shows`. */
  readonly source?: JsonObject;
}

interface WriteFailure {
  readonly id: string;
  readonly error: SkerryError;
}

export type WriteResult = WriteSuccess | WriteFailure;

export interface DocumentVersion {
  readonly version: Numeric;
  readonly sequence: number;
}

/** Throws a version conflict if the operation's conditions do not hold. */
export function checkConditions(operation: WriteOperation, id: string, present: DocumentVersion | undefined): void {
  const problem = conflictOf(operation, present);
  if (problem) throw new SkerryError('version_conflict_engine_exception', `[${id}]: version conflict, ${problem}`, 409);
}

export const externalVersion = ({ version, versionType = 'internal' }: WriteConditions): Numeric | undefined =>
  versionType === 'internal' || version === undefined ? undefined : versionFromJson(version);

function conflictOf(operation: WriteOperation, present: DocumentVersion | undefined): string | undefined {
  const { type, ifSeqNo, ifPrimaryTerm = 1, version, versionType = 'internal' } = operation;
  if (type === 'create' && present) return `document already exists (current version [${BigInt(present.version)}])`;
  if (ifSeqNo !== undefined && (present?.sequence !== ifSeqNo || ifPrimaryTerm !== 1)) {
    const found = present
      ? `current document has seqNo [${present.sequence}] and primary term [1]`
      : 'no document was found';
    return `required seqNo [${ifSeqNo}], primary term [${ifPrimaryTerm}]. ${found}`;
  }
  if (version === undefined) return undefined;
  if (!present)
    return versionType === 'internal' ? `document does not exist (expected version [${version}])` : undefined;
  const [given, current] = [BigInt(versionFromJson(version)), BigInt(present.version)];
  if (versionType === 'internal')
    return given === current ? undefined : `current version [${current}] is not [${given}]`;
  if (given > current || (versionType === 'external_gte' && given === current)) return undefined;
  return `current version [${current}] is higher or equal to the one provided [${given}]`;
}
