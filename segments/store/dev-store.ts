import { toUtf8 } from '../../base/bytes/utf8.ts';
import { sleep } from '../../base/sleep.ts';
import { contentTag, filePathOf, urlPathOf } from './keys.ts';
import { MultipartWriter } from './multipart-writer.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, Span, StoredObject } from './object-store.ts';
import { checkedRange, isAnswerTo, rangeAnswer, rangeHeader } from './range-response.ts';
import { coveringSpan, pickSpans } from './read-spans.ts';
import { reaching, StoreError } from './store-errors.ts';
import { reachingWithin } from './time-limits.ts';

/** A local disk that takes this long has stopped. */
const LIMIT_MS = 60_000;
/**
 * workerd looks at its sockets only when it has nothing else to do, and a read from disk never leaves it idle. So a few busy
 * callers would starve the rest, whose connections it then drops as unused. After so many reads, all wait for a timer.
 */
const READS_BETWEEN_PAUSES = 200;

export interface ServiceBinding {
  fetch(url: string, init?: RequestInit): Promise<Response>;
}

/** What the Worker may ask of Node. Each call is a POST to `/name?arguments`, answered by `cli/dev/store-service.ts`. */
export type StoreCall = 'read' | 'put' | 'begin' | 'append' | 'finish' | 'abort' | 'replace' | 'delete' | 'list';

/**
 * A directory, as the Worker sees it under `skerry dev`. Reads go through workerd's disk service, which is the fastest
 * way there is. That service has no conditional write, so everything else goes to the Node process.
 */
export class DevStore implements ObjectStore {
  private readsSincePause = 0;

  constructor(
    readonly location: string,
    private readonly disk: ServiceBinding,
    private readonly node: ServiceBinding,
  ) {}

  read(key: string): Promise<StoredObject | undefined> {
    return reaching(this.location, async () => {
      const { status, bytes } = await rangeAnswer(await this.get(key, {}));
      return status === 404 ? undefined : { bytes, etag: await contentTag(bytes) };
    });
  }

  readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    const range = { key, offset, length };
    return reaching(this.location, async () =>
      checkedRange(this.location, range, await rangeAnswer(await this.get(key, { range: rangeHeader(range) }))),
    );
  }

  readSpans(key: string, spans: readonly Span[]): Promise<Uint8Array[]> {
    const range = { key, ...coveringSpan(spans) };
    return reaching(this.location, async () => {
      const response = await this.get(key, { range: rangeHeader(range) });
      if (response.body && isAnswerTo(range, response)) return pickSpans(response.body, spans);
      const bytes = checkedRange(this.location, range, await rangeAnswer(response));
      return pickSpans(new Blob([bytes]).stream(), spans);
    });
  }

  create(key: string): ObjectWriter {
    return new MultipartWriter({
      put: (bytes) => this.call('put', { key }, bytes),
      begin: async () => {
        await this.call('begin', { key });
        return {
          putPart: (_number, bytes) => this.call('append', { key }, bytes),
          complete: () => this.call('finish', { key }),
          abort: () => this.call('abort', { key }),
        };
      },
    });
  }

  async replace(key: string, bytes: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    return (await this.call('replace', etag === undefined ? { key } : { key, etag }, bytes)) || undefined;
  }

  async delete(keys: readonly string[]): Promise<void> {
    await this.call('delete', {}, toUtf8(JSON.stringify(keys)));
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    yield* JSON.parse(await this.call('list', { prefix })) as ObjectEntry[];
  }

  /** workerd keeps the directory open, and goes blind if it is deleted and made again. So Node confirms each miss. */
  private async get(key: string, headers: Record<string, string>): Promise<Response> {
    if (++this.readsSincePause > READS_BETWEEN_PAUSES) {
      await sleep(1);
      this.readsSincePause = 0;
    }
    const response = await this.disk.fetch(`http://disk/${urlPathOf(filePathOf(key))}`, { headers });
    if (response.ok || response.status === 416) return response;
    await response.arrayBuffer();
    return this.post('read', { key, ...headers });
  }

  private async call(name: StoreCall, args: Record<string, string>, body?: Uint8Array): Promise<string> {
    return reachingWithin(this.location, LIMIT_MS, async () => (await this.post(name, args, body)).text());
  }

  private async post(name: StoreCall, args: Record<string, string>, body?: Uint8Array): Promise<Response> {
    const response = await this.node.fetch(`http://node/${name}?${new URLSearchParams(args)}`, {
      method: 'POST',
      body,
    });
    if (response.status >= 500) throw new StoreError(this.location, await response.text(), false);
    return response;
  }
}
