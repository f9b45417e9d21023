/** The documents and the definition of a running index, read through a scroll. */
import { buffer } from 'node:stream/consumers';
import { illegalArgument } from '../../base/errors.ts';
import { type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { objectIn } from '../../indexer/inputs/json/read-json.ts';
import { type BadRecord, type InputRecord, inBatches, type Source } from '../../indexer/inputs/records/source.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import { findDefinitionProblems } from '../../schema/schema.ts';
import { copiedDefinition } from './copied-definition.ts';
import type { InputOptions } from './files/options.ts';
import type { Remote } from './remote.ts';

const PAGE_SIZE = 500;
const KEEP_ALIVE = '10m';

interface ScrollPage {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _shards?: { readonly failed: number };
  readonly hits?: {
    /** A bare number before Elasticsearch 7. */
    readonly total: number | { readonly value: number };
    readonly hits: readonly { readonly _id: string; readonly _routing?: string; readonly _source?: JsonObject }[];
  };
}

/** `description` is the answer to `GET /name`, with a key for each index that the name stands for. */
export function elasticsearchSource(remote: Remote, description: JsonObject, options: InputOptions): Source {
  const [name, ...others] = Object.keys(description).sort().reverse();
  if (others.length > 0) {
    options.onWarning?.(`${remote.name} names ${others.length + 1} indexes. They all go into one, by id.`);
  }
  const index = objectOr(description[name]);
  const { includes, excludes } = objectOr(objectOr(index.mappings)._source);
  if (includes || excludes)
    options.onWarning?.(`${remote.name} leaves some fields out of _source, so the copy lacks them.`);
  return {
    suggestDefinition: async () => definitionOf(remote, index, options),
    batches: () => inBatches(documents(remote)),
  };
}

function definitionOf(remote: Remote, index: JsonObject, { onWarning }: InputOptions): JsonObject {
  const definition = copiedDefinition(index, (message) => onWarning?.(message));
  const problems = findDefinitionProblems(definition);
  if (problems.length === 0) return definition;
  const remedy = 'Save its settings and mappings in a file, change those parts, and give the file as --config.';
  const lines = [`Skerry cannot use the definition of ${remote.name}:`, ...problems.map((each) => `  ${each}`), remedy];
  throw illegalArgument(lines.join('\n'));
}

async function* documents(remote: Remote): AsyncIterable<InputRecord | BadRecord> {
  const path = remote.url.pathname.replace(/\/+$/, '');
  const scrollPath = `${path.slice(0, path.lastIndexOf('/'))}/_search/scroll`;
  const send = async (method: string, target: string, body: Json): Promise<ScrollPage> =>
    objectIn((await buffer(remote.request(method, target, body))).toString()) ?? {};
  const incomplete = (problem: string): Error => illegalArgument(`${remote.name} gave only some documents: ${problem}`);

  let page = await send('POST', `${path}/_search?scroll=${KEEP_ALIVE}`, { size: PAGE_SIZE, sort: ['_doc'] });
  const total = typeof page.hits?.total === 'object' ? page.hits.total.value : page.hits?.total;
  let count = 0;
  try {
    for (;;) {
      if (page.timed_out || page._shards?.failed) throw incomplete('a shard failed or timed out');
      if (!page.hits?.hits.length) break;
      for (const hit of page.hits.hits) {
        const place = { file: remote.name, line: ++count };
        const { _id: id, _routing, _source } = hit;
        if (_source) yield { ...place, id, source: _routing === undefined ? _source : { _routing, ..._source } };
        else yield { ...place, text: stringifyJson(hit), reason: 'the index keeps no _source for the document' };
      }
      page = await send('POST', scrollPath, { scroll: KEEP_ALIVE, scroll_id: page._scroll_id ?? '' });
    }
    if (count !== total) throw incomplete(`${count} of ${total}`);
  } finally {
    // A scroll that cannot be freed expires by itself.
    if (page._scroll_id) await send('DELETE', scrollPath, { scroll_id: [page._scroll_id] }).catch(() => {});
  }
}
