/** Parts of a search that stand beside its hits and aggregations. The same key asks for one and holds its answer. */
import type { Json } from '../../base/json.ts';
import type { RequestContext } from '../request/request-context.ts';
import { suggest } from '../suggest/suggest.ts';
import type { SearchedIndex } from './phases/searched-index.ts';

export type Section = (
  value: Json,
  search: {
    indexes: readonly SearchedIndex[];
    body: Readonly<Record<string, Json>>;
    typedKeys: boolean;
    context: RequestContext;
  },
) => Promise<Json>;

export const SECTIONS: Readonly<Record<string, Section>> = { suggest };

export const SECTION_KEYS = Object.keys(SECTIONS);
