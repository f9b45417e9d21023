/** What `_delete_by_query`, `_update_by_query` and `_reindex` have in common: each turns the hits of a search into writes. */

import type * as z from 'zod';
import { invalidRequest, SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { integerIn, json, oneOf } from '../../../base/shapes.ts';
import type { JsonVersion } from '../../../indexer/build/versions.ts';
import type { SourceFilter } from '../../../schema/source-filter.ts';
import type { Write } from '../write.ts';

export interface Match {
  readonly index: string;
  readonly id: string;
  readonly version: JsonVersion;
  readonly routing?: string;
  readonly sequence: number;
  /** Empty if the job reads none. */
  readonly source: JsonObject;
}

export interface Job {
  /** The keys of a search's body that choose the documents. */
  readonly search: JsonObject;
  readonly maxDocs: number | undefined;
  /** Whether a version conflict is only counted, and not reported as a failure. */
  readonly proceeds: boolean;
  /** What it reads of each document, if anything. */
  readonly source: SourceFilter | undefined;
  /** Those that its report shows. */
  readonly counts: readonly ('updated' | 'created' | 'deleted')[];
  /** Undefined for a document that is to be left alone. */
  writeOf(match: Match): Write | undefined;
  /** How to do the job if it is too much for one request. `index` is the first that it reads. */
  remedy(index: string): string;
}

export const jobOptions = lazy(() => ({
  max_docs: integerIn(1).optional(),
  conflicts: oneOf('abort', 'proceed').optional(),
}));

const SEARCH_KEYS = ['query', 'sort', 'slice', 'min_score', 'terminate_after', 'runtime_mappings'] as const;

/** Beside those of the search, `size` sets the size of a batch, and there is only one. */
export const searchOptions = lazy(() => ({
  ...(Object.fromEntries(SEARCH_KEYS.map((key) => [key, json.optional()])) as Record<
    (typeof SEARCH_KEYS)[number],
    z.ZodOptional<typeof json>
  >),
  _source: json.optional(),
  from: integerIn(0).optional(),
  size: integerIn(-1).optional(),
}));

export function searchOf(options: z.output<z.ZodObject<ReturnType<typeof searchOptions>>>): JsonObject {
  if (options.from) throw invalidRequest('[from] is not supported in this context');
  const search: JsonObject = {};
  for (const key of SEARCH_KEYS) if (options[key] !== undefined && options[key] !== null) search[key] = options[key];
  return search;
}

/** A job passes one of the limits on jobs. Its remedy is added to the message. */
export class Outgrown extends SkerryError {
  constructor(problem: string) {
    super('illegal_argument_exception', problem);
  }
}

export const IN_SLICES = 'Send it in N parts, with "slice": {"id": I, "max": N} for each I from 0 to N-1';
