/**
 * An edition is a source's data at one moment, as objects in the store. A URL is copied there first, so that a job
 * that takes several runs of the trigger reads the same bytes in each.
 */
import { createHash } from 'node:crypto';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { digestOf } from '../../indexer/commit/digest.ts';
import { isBookkeeping, refuseLoggedTables } from '../../indexer/inputs/datasets/dataset.ts';
import { withPartitions } from '../../indexer/inputs/datasets/partitions.ts';
import type { ReadOptions } from '../../indexer/inputs/records/read-options.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import { streamSource } from '../../indexer/inputs/stream-source.ts';
import type { ObjectEntry, ObjectStore } from '../../segments/store/object-store.ts';
import type { ConfiguredSource } from './sources.ts';

/** Each run reads again what the earlier ones built, and the last joins all of it. That must fit in a run. */
export const MAX_SOURCE_BYTES = 256 << 20;
/** Each costs a subrequest in every run. */
const MAX_SOURCE_OBJECTS = 500;
const READ_BYTES = 2 << 20;
const CHUNK_BYTES = 1 << 19;
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

export interface Edition {
  /** Differs whenever the data does. */
  readonly version: string;
  /** Request headers that ask a server for anything newer. */
  readonly validators?: Record<string, string>;
  readonly objects: readonly EditionObject[];
}

interface EditionObject {
  readonly key: string;
  readonly size: number;
  /** For messages. */
  readonly name: string;
  /** Within the source's prefix, if it has one. */
  readonly path?: string;
}

export const tooLarge = (what: string): SkerryError =>
  illegalArgument(`${what}, which is more than the cron trigger takes. Use "skerry index" for it.`);

export async function storedEdition(store: ObjectStore, input: string): Promise<Edition> {
  const found: ObjectEntry[] = [];
  for await (const entry of store.list(input)) {
    if (input.endsWith('/') ? !entry.key.endsWith('/') : entry.key === input) found.push(entry);
    if (found.length > MAX_SOURCE_OBJECTS) throw tooLarge(`[${input}] has over ${MAX_SOURCE_OBJECTS} objects`);
  }
  if (found.length === 0) {
    throw illegalArgument(`There is no object [${input}] in ${store.location}. The name of a folder ends in a slash.`);
  }
  found.sort((a, b) => (a.key < b.key ? -1 : 1));
  const version = digestOf(found.map(({ key, size, etag, modified }) => [key, size, etag ?? modified]));
  const objects = found.map(({ key, size }) => ({ key, size, name: key, path: key.slice(input.length) }));
  refuseLoggedTables(
    input,
    objects.map(({ path }) => path),
  );
  // A hidden `.crc` lies beside each file that Hadoop writes.
  return { version, objects: objects.filter(({ path }) => !(isBookkeeping(path) && path.endsWith('.crc'))) };
}

/** Copies the URL to `key`, unless it is as it was in `known`. */
export async function downloadedEdition(
  store: ObjectStore,
  { input, headers }: ConfiguredSource,
  key: string,
  known: Edition | undefined,
): Promise<Edition> {
  const { origin, pathname } = new URL(input);
  const name = origin + pathname; // a query may hold a secret
  const writer = store.create(key);
  try {
    const signal = AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS);
    // Cloudflare's cache would otherwise answer for the origin, for hours.
    const uncached = { cache: 'no-store' };
    const response = await fetch(input, { headers: { ...headers, ...known?.validators }, signal, ...uncached });
    if (response.status === 304 && known) return known;
    if (response.status !== 200) throw new Error(`it answered ${response.status}`);
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > MAX_SOURCE_BYTES) throw tooLarge(`${name} has over ${MAX_SOURCE_BYTES >> 20} MB`);
      hash.update(chunk);
      await writer.write(chunk);
    }
    const version = hash.digest('base64url');
    await (version === known?.version ? writer.abort() : writer.finish());
    return { version, validators: validatorsOf(response.headers), objects: [{ key, size, name }] };
  } catch (error) {
    await writer.abort();
    if (error instanceof SkerryError) throw error;
    const problem = (error as Error).message.replaceAll(input, name);
    throw new SkerryError('connect_exception', `Cannot download ${name}: ${problem}`, 502);
  }
}

function validatorsOf(headers: Headers): Edition['validators'] {
  const [etag, modified] = [headers.get('etag'), headers.get('last-modified')];
  if (etag) return { 'if-none-match': etag };
  return modified ? { 'if-modified-since': modified } : undefined;
}

export function editionSource(store: ObjectStore, { objects }: Edition, reading: ReadOptions): Source {
  async function* bytesOf(key: string, size: number): AsyncIterable<Uint8Array> {
    for (let offset = 0; offset < size; offset += READ_BYTES) {
      const bytes = await store.readRange(key, offset, Math.min(READ_BYTES, size - offset));
      // A builder's memory is checked between chunks.
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }
  const files = objects.map(({ key, size, name, path = '' }) => ({
    path,
    source: streamSource(name, bytesOf(key, size), reading),
  }));
  return concatSources(withPartitions(files));
}
