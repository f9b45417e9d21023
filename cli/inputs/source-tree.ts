import { statSync } from 'node:fs';
import { type BadRecord, type InputRecord, inBatches, type Source } from '../../indexer/inputs/records/source.ts';
import { GREP_SUBFIELD } from '../../indexer/job/definitions.ts';
import type { InputOptions } from './files/options.ts';
import { type FolderFile, readTextFile } from './files/text-file.ts';

const MAPPINGS = {
  properties: {
    path: { type: 'keyword' },
    content: { type: 'text', fields: { grep: GREP_SUBFIELD } },
  },
};

/** One document a text file, whose id is its path. */
export function sourceTree(files: readonly FolderFile[], { encoding }: InputOptions): Source {
  async function* records(): AsyncIterable<InputRecord | BadRecord> {
    for (const { file, path } of files) {
      const content = await readTextFile(file, encoding);
      if (typeof content === 'string') yield { file, id: path, source: { path, content } };
      else if (content) yield content;
    }
  }
  return {
    totalBytes: files.reduce((sum, { file }) => sum + statSync(file).size, 0),
    suggestDefinition: async () => ({ mappings: MAPPINGS }),
    batches: () => inBatches(records()),
  };
}
