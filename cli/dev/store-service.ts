import { type Request, Response } from 'miniflare';
import { CorruptObjectError, MissingObjectError } from '../../base/errors.ts';
import type { StoreCall } from '../../segments/store/dev-store.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter } from '../../segments/store/object-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';

type Handler = (args: Record<string, string>, body: Uint8Array) => Promise<unknown>;

/** Node's side of `DevStore`. */
export function storeService(store: ObjectStore): (request: Request) => Promise<Response> {
  const writers = new Map<string, ObjectWriter>();
  const takeWriter = (key: string): ObjectWriter | undefined => {
    const writer = writers.get(key);
    writers.delete(key);
    return writer;
  };
  const handlers: Record<StoreCall, Handler> = {
    read: ({ key, range }) => read(store, key, range),
    put: async ({ key }, body) => {
      const writer = store.create(key);
      try {
        await writer.write(body);
        await writer.finish();
      } catch (error) {
        await writer.abort();
        throw error;
      }
    },
    begin: async ({ key }) => void writers.set(key, store.create(key)),
    append: async ({ key }, body) => writers.get(key)?.write(body),
    // A writer that fails to finish stays, to be aborted.
    finish: async ({ key }) =>
      writers
        .get(key)
        ?.finish()
        .then(() => void writers.delete(key)),
    abort: async ({ key }) => takeWriter(key)?.abort(),
    replace: ({ key, etag }, body) => store.replace(key, body, etag),
    delete: (_, body) => store.delete(JSON.parse(Buffer.from(body).toString())),
    list: async ({ prefix }) => {
      const entries: ObjectEntry[] = [];
      for await (const entry of store.list(prefix)) entries.push(entry);
      return JSON.stringify(entries);
    },
  };

  async function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    try {
      const handler = handlers[pathname.slice(1) as StoreCall];
      const result = await handler(Object.fromEntries(searchParams), new Uint8Array(await request.arrayBuffer()));
      return result instanceof Response ? result : new Response(String(result ?? ''));
    } catch (error) {
      if (error instanceof MissingObjectError) return new Response(null, { status: 404 });
      if (error instanceof CorruptObjectError) return new Response(null, { status: 416 });
      return new Response(error instanceof StoreError ? error.problem : String(error), { status: 500 });
    }
  }

  return async (request) => {
    const response = await answer(request);
    // Node drops a connection after five idle seconds. A Worker that was busy meanwhile would still send on it.
    response.headers.set('connection', 'close');
    return response;
  };
}

async function read(store: ObjectStore, key: string, range: string | undefined): Promise<Response> {
  if (range === undefined) {
    const object = await store.read(key);
    return new Response(object?.bytes, { status: object ? 200 : 404 });
  }
  const [first, last] = range.slice('bytes='.length).split('-').map(Number);
  const headers = { 'content-range': `bytes ${first}-${last}/${last + 1}` };
  return new Response(await store.readRange(key, first, last + 1 - first), { status: 206, headers });
}
