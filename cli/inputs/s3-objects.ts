/** `s3://bucket/key` is one object, and `s3://bucket/prefix/` is all of those under it. */

import { illegalArgument } from '../../base/errors.ts';
import { isBookkeeping, refuseLoggedTables, warnOfHiddenData } from '../../indexer/inputs/datasets/dataset.ts';
import { withPartitions } from '../../indexer/inputs/datasets/partitions.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import type { Bytes } from '../../indexer/inputs/records/streams.ts';
import type { ObjectEntry, ObjectStore } from '../../segments/store/object-store.ts';
import { parseS3Location } from '../../segments/store/s3-common.ts';
import { openStore } from '../stores/open-store.ts';
import { unseekableSource } from './files/data-files.ts';
import type { InputOptions } from './files/options.ts';

/** Each range is retried on its own, so a long download survives a broken connection. */
const RANGE_BYTES = 8 << 20;

export async function s3Source(location: string, options: InputOptions): Promise<Source> {
  const { bucket, prefix } = parseS3Location(location);
  const store = openStore(`s3://${bucket}`);
  const single = location.endsWith('/') || prefix === '' ? undefined : await entryOf(store, prefix.slice(0, -1));
  const sourceOf = (entry: ObjectEntry): Source => {
    const name = `s3://${bucket}/${entry.key}`;
    return unseekableSource(name, () => download(store, entry, name), options);
  };
  if (single) return sourceOf(single);

  const all = (await entriesUnder(store, prefix)).map((entry) => ({ entry, path: entry.key.slice(prefix.length) }));
  const paths = all.map(({ path }) => path);
  refuseLoggedTables(`s3://${bucket}/${prefix}`, paths);
  warnOfHiddenData(`s3://${bucket}/${prefix}`, paths, options);
  const data = all.filter(({ path }) => !isBookkeeping(path));
  if (data.length === 0) throw illegalArgument(`Cannot read ${location}: there is no such object or prefix`);
  return concatSources(withPartitions(data.map(({ entry, path }) => ({ path, source: sourceOf(entry) }))));
}

async function entryOf(store: ObjectStore, key: string): Promise<ObjectEntry | undefined> {
  for await (const entry of store.list(key)) if (entry.key === key) return entry;
  return undefined;
}

async function entriesUnder(store: ObjectStore, prefix: string): Promise<ObjectEntry[]> {
  const entries: ObjectEntry[] = [];
  for await (const entry of store.list(prefix)) if (!entry.key.endsWith('/')) entries.push(entry);
  return entries.sort((a, b) => (a.key < b.key ? -1 : 1));
}

async function* download(store: ObjectStore, { key, size, modified }: ObjectEntry, name: string): Bytes {
  for (let offset = 0; offset < size; offset += RANGE_BYTES) {
    yield await store.readRange(key, offset, Math.min(RANGE_BYTES, size - offset));
  }
  const after = await entryOf(store, key);
  if (after?.size !== size || after.modified !== modified) {
    throw illegalArgument(`${name} changed while it was being read. Run the command again`);
  }
}
