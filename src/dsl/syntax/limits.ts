import { COST } from '../../../base/costs.ts';
import { illegalArgument, type SkerryError } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';

/** Elasticsearch's default for `search.query.max_query_string_length`. */
const MAX_LENGTH = 32_000;

/** Of groups inside groups. Bounds the recursion of the parsers, and of whatever walks their plans. */
export const MAX_GROUP_DEPTH = 100;

export const groupsTooDeep = (): SkerryError =>
  illegalArgument(`The query string is nested more than ${MAX_GROUP_DEPTH} levels deep`);

export function admitQueryString({ length }: string, meter: Meter): void {
  if (length > MAX_LENGTH) {
    throw illegalArgument(`The query string has ${length} characters, more than the limit of ${MAX_LENGTH}`);
  }
  meter.spend(length * COST.parsedCharacter);
}
