import { queries } from '../queries/kind.js';
import { texts } from './corpus.js';
import { compareHighlights, fvhRequest } from './fvh.js';
import { positionalQuery } from './queries.js';

/** `--kind intervals`: `intervals` and span queries, compared as other queries are. */
export const intervals = { ...queries, corpus: texts, generate: (random) => ({ query: positionalQuery(random) }) };

/** `--kind fvh`: every fragment of the first hits. */
export const fvh = { corpus: texts, generate: fvhRequest, compare: compareHighlights };
