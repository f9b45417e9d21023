/** `_update_by_query`: indexes the matches again under the present mapping, unless somebody has written them since. */

import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { json, parseShape } from '../../../base/shapes.ts';
import { shellWord } from '../../../base/shell-word.ts';
import { parseSourceOption } from '../../../schema/source-filter.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { IN_SLICES, type Job, jobOptions, searchOf, searchOptions } from './job.ts';
import { matchScript } from './match-script.ts';

const shape = lazy(() => z.strictObject({ ...jobOptions(), ...searchOptions(), script: json.optional() }));

export function updateByQuery(body: JsonObject, context: RequestContext): Job {
  const options = parseShape(shape(), body, '_update_by_query');
  const filter = parseSourceOption(options._source ?? true);
  if (!filter)
    throw illegalArgument('[_update_by_query] writes each document from its source, so [_source] cannot be false');
  const runScript = matchScript(options.script, context);
  const changesSources = Boolean(options.script) || filter.includes.length + filter.excludes.length > 0;
  return {
    search: searchOf(options),
    maxDocs: options.max_docs,
    proceeds: options.conflicts === 'proceed',
    source: filter,
    counts: ['updated', 'deleted'],
    writeOf(match) {
      const { op, source, changed } = runScript(match);
      const [key] = Object.keys(changed);
      if (key !== undefined) throw illegalArgument(`Only the script of a [_reindex] may change [ctx.${key}]`);
      if (op === 'noop') return undefined;
      const { index: name, id, sequence: ifSeqNo, routing } = match;
      return {
        name,
        operation: op === 'delete' ? { type: op, id, ifSeqNo } : { type: op, id, ifSeqNo, source, routing },
      };
    },
    remedy(index) {
      const name = shellWord(index);
      return changesSources
        ? `${IN_SLICES}. Or have a program of yours change the lines: skerry export ${name} | PROGRAM | skerry index ${name} - --append`
        : `${IN_SLICES}. Or rebuild the index, which any change to its mapping file does. Run: skerry export ${name} --mapping > mapping.json\nThen put a note in the file's [mappings._meta], and run: skerry index ${name} - --append --config mapping.json < /dev/null`;
    },
  };
}
