/** The same items, except that the signal ends a wait for the next one, even on an input that never answers. */
export async function* untilAborted<T>(items: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncIterable<T> {
  const iterator = items[Symbol.asyncIterator]();
  const next = (): Promise<IteratorResult<T>> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      iterator
        .next()
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  try {
    for (let item = await next(); !item.done; item = await next()) yield item.value;
  } finally {
    iterator.return?.().catch(() => {});
  }
}
