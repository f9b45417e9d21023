/** `_delete_by_query`: deletes the matches that nobody has written since they were found. */

import * as z from 'zod';
import { invalidRequest } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { parseShape } from '../../../base/shapes.ts';
import { type Job, jobOptions, searchOf, searchOptions } from './job.ts';

const shape = lazy(() => z.strictObject({ ...jobOptions(), ...searchOptions() }));

export function deleteByQuery(body: JsonObject): Job {
  const options = parseShape(shape(), body, '_delete_by_query');
  const search = searchOf(options);
  if (search.query === undefined) throw invalidRequest('query is missing');
  return {
    search,
    maxDocs: options.max_docs,
    proceeds: options.conflicts === 'proceed',
    source: undefined,
    counts: ['deleted'],
    writeOf: ({ index, id, sequence }) => ({ name: index, operation: { type: 'delete', id, ifSeqNo: sequence } }),
    remedy: () => 'Narrow the query, or repeat it with [max_docs] until it deletes nothing',
  };
}
