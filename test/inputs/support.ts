import { Buffer } from 'node:buffer';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseJson, stringifyJson } from '../../base/json.ts';
import { linesOf } from '../../indexer/inputs/records/ndjson.ts';
import { streamSource } from '../../indexer/inputs/stream-source.ts';
import { temporaryDirectory } from '../support/temporary.ts';

/** All that a source gives. `texts` are the documents as JSON, which shows how their numbers are spelled. */
export async function drain(source, schema?) {
  const records = [];
  for await (const batch of source.batches(schema)) {
    if (batch.kind === 'records') records.push(...batch.records);
    else
      for (const { line, bytes } of linesOf(batch)) records.push({ line, source: parseJson(bytes.toString().trim()) });
  }
  const good = records.filter((record) => record.source);
  const texts = good.map(({ source }) => stringifyJson(source));
  return {
    texts,
    documents: texts.map((text) => JSON.parse(text)),
    ids: good.map(({ id }) => id),
    lines: good.map(({ line }) => line),
    bad: records.filter((record) => record.reason),
  };
}

export function sourceOf(content, { chunkBytes = 1 << 16, ...options } = {}) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  return streamSource('data', chunks(), options);
}

export const read = (content, options = {}) => drain(sourceOf(content, options));

/** A new folder that holds `files`, an object from path to content. */
export function folderWith(files) {
  const root = temporaryDirectory();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}
