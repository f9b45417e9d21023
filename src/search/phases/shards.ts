/** The `_shards` of a response. Each index counts as one shard. */

import type { JsonObject } from '../../../base/json.ts';
import type { PreparedSearch } from './prepare.ts';

export const shardsOf = ({ length }: readonly unknown[], skipped = 0): JsonObject => ({
  total: length,
  successful: length,
  skipped,
  failed: 0,
});

/** Elasticsearch tries to skip shards only where there are more than these, or hits are sorted by a field. */
const PRE_FILTER_SHARDS = 128;

/** As in Elasticsearch, one shard always counts as searched. */
export function searchedShards({ basis: { targets }, order: { sort }, unopened }: PreparedSearch): JsonObject {
  const showsSkipped = targets.length > PRE_FILTER_SHARDS || (targets.length > 1 && sort[0].field !== '_score');
  return shardsOf(targets, showsSkipped ? Math.min(unopened.skipped, targets.length - 1) : 0);
}
