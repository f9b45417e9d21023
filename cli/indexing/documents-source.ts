import { toUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import type { LinesBatch, Source } from '../../indexer/inputs/records/source.ts';

/** Each is indexed as `JSON.stringify` would write it. */
export type Documents = Iterable<object> | AsyncIterable<object>;

const BATCH_CHARACTERS = 1 << 20;
const FILE = 'documents';

/** A program's own objects, as NDJSON. So a bad one is reported as `documents:N`, counting from 1. */
export const documentsSource = (documents: Documents): Source => ({
  async *batches() {
    let text = '';
    let firstLine = 1;
    let line = 1;
    const batch = (): LinesBatch => ({ kind: 'lines', file: FILE, firstLine, bytes: toUtf8(text) });
    for await (const document of documents) {
      text += `${jsonOf(document, line++)}\n`;
      if (text.length < BATCH_CHARACTERS) continue;
      yield batch();
      [text, firstLine] = ['', line];
    }
    yield batch();
  },
});

function jsonOf(document: object, line: number): string {
  try {
    return stringifyJson(document ?? null);
  } catch (error) {
    throw illegalArgument(`${FILE}:${line} cannot be written as JSON: ${(error as Error).message}`);
  }
}
