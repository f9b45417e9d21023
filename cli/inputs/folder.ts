import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { InputRecord, Source } from '../../indexer/inputs/source.ts';

const BATCH_BYTES = 1 << 20;

const MAPPINGS = {
  properties: {
    path: { type: 'keyword' },
    content: { type: 'text', fields: { grep: { type: 'wildcard', doc_values: false } } },
  },
};

async function* pathsUnder(root: string, folder: string): AsyncIterable<string> {
  const entries = await readdir(join(root, folder), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.isFile()) yield folder + entry.name;
    else if (entry.isDirectory() && !entry.name.startsWith('.')) yield* pathsUnder(root, `${folder}${entry.name}/`);
  }
}

/** One document a text file, whose id is its path within the folder. */
export const folderSource = (root: string): Source => ({
  suggestDefinition: async () => ({ mappings: MAPPINGS }),
  async *batches() {
    let records: InputRecord[] = [];
    let size = 0;
    for await (const path of pathsUnder(root, '')) {
      const file = join(root, path);
      const bytes = await readFile(file);
      if (bytes.includes(0)) continue;
      records.push({ file, id: path, source: { path, content: bytes.toString() } });
      size += bytes.length;
      if (size < BATCH_BYTES) continue;
      yield { kind: 'records', records };
      records = [];
      size = 0;
    }
    yield { kind: 'records', records };
  },
});
