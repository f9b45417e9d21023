/** A small made-up index for the warm-up. It is built with the Worker, and comes out the same each time. */

import type { JsonObject } from '../../base/json.ts';
import { SegmentBuilder } from '../../indexer/build/segment-builder.ts';
import { parseIndexDefinition, Schema } from '../../schema/schema.ts';
import { EMPTY_CATALOG, encodeCatalog } from '../../segments/catalog.ts';
import { LATEST_FORMAT } from '../../segments/io/format.ts';
import { CATALOG_KEY, dataPrefix, manifestKey } from '../../segments/keys.ts';
import { encodeManifest } from '../../segments/manifest.ts';
import { hashOf, SAMPLE_INDEX, sampleWord } from './sample-searches.ts';

/** By key, in base64. */
export type SampleStore = Readonly<Record<string, string>>;

const DOCUMENTS = 9000;
const WORDS_EACH = 8;
const VOCABULARY = 60_000;
const PROPERTIES = {
  name: { type: 'keyword' },
  group: { type: 'keyword' },
  size: { type: 'integer' },
  body: { type: 'text' },
  line: { type: 'text', fields: { grep: { type: 'wildcard' } } },
};

function sampleDocument(id: number): JsonObject {
  // Zipf's law, so that there are lists of every length.
  const word = (at: number): string =>
    sampleWord(Math.floor(VOCABULARY ** ((hashOf(id * WORDS_EACH + at) % 65_536) / 65_536)));
  const words = Array.from({ length: WORDS_EACH }, (_, at) => word(at));
  const line = id % 64 === 0 ? words.join(' ') : null;
  return {
    name: sampleWord(id % 200),
    group: sampleWord(Math.max(0, (hashOf(id) % 16) - 10)),
    size: (hashOf(id) % 16) * 50,
    body: words.join(' '),
    line,
  };
}

export async function buildSampleStore(): Promise<SampleStore> {
  const schema = new Schema(
    parseIndexDefinition({ mappings: { _source: { excludes: ['body'] }, properties: PROPERTIES } }),
  );
  const builder = new SegmentBuilder(schema.gramFields);
  for (let id = 0; id < DOCUMENTS; id++) {
    builder.add(schema.parseDocument(String(id), sampleDocument(id)).document, { version: 1, sequence: id, hash: 0 });
  }
  const chunks: Uint8Array[] = [];
  const summary = await builder.finish({ write: async (bytes) => void chunks.push(bytes) }, LATEST_FORMAT);
  const key = `${dataPrefix(SAMPLE_INDEX)}0.segment`;
  const manifest = encodeManifest({
    name: SAMPLE_INDEX,
    uuid: SAMPLE_INDEX,
    generation: 1,
    created: 0,
    time: 0,
    kind: 'index',
    note: '',
    recentCommits: [],
    definition: schema.definition,
    declared: '',
    segments: [{ ...summary, key, sequenceBase: 0 }],
    nextSequence: DOCUMENTS,
    horizon: 0,
    keptFrom: 1,
  });
  const catalog = encodeCatalog({ ...EMPTY_CATALOG, indexes: new Map([[SAMPLE_INDEX, 1]]) }, []);
  const base64 = (...parts: Uint8Array[]): string => Buffer.concat(parts).toString('base64');
  return { [CATALOG_KEY]: base64(catalog), [manifestKey(SAMPLE_INDEX)]: base64(manifest), [key]: base64(...chunks) };
}
