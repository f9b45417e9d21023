/** What the search log keeps of a search. */

import type { RequestContext } from '../request/request-context.ts';
import type { Settings } from '../request/settings.ts';
import type { SearchRequest } from './options/search-request.ts';
import type { Findings } from './phases/partial-result.ts';
import { typedText } from './typed-text.ts';

const LONGEST_TEXT = 200;
/** Each begins with `{"` in base64. */
const JWT = /eyJ[\w.-]{16,}/g;

/** Leaves out searches without text, and the further requests of one search. */
export function noteSearch(
  { query, hits, countUpTo, continuation, searchAfter }: SearchRequest,
  indexes: string | undefined,
  { total, ranking }: Findings,
  isComplete: boolean,
  { searches, settings, startedAt }: RequestContext,
): void {
  if (continuation !== undefined || searchAfter !== undefined || hits.from > 0) return;
  const text = withoutKeys(typedText(query).trim(), settings);
  if (text === '') return;
  const found = Math.max(total, ranking.hits.length);
  const hasLooked = isComplete && (hits.size > 0 || countUpTo === undefined || countUpTo > 0);
  const index = withoutKeys(indexes ?? '_all', settings);
  searches?.push({ text, index, hits: found > 0 || hasLooked ? found : undefined, ms: Date.now() - startedAt });
}

/** People paste keys into the wrong box. */
function withoutKeys(text: string, { adminKeys, searchKeys }: Settings): string {
  const hidden = [...adminKeys, ...searchKeys].reduce((rest, key) => rest.replaceAll(key, '[key]'), text);
  return hidden
    .slice(0, LONGEST_TEXT)
    .replace(JWT, '[key]')
    .replace(/\p{Cs}/gu, '');
}
