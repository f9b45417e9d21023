import { expect, onTestFinished, test, vi } from 'vitest';
import { DevStore } from '../../segments/store/dev-store.ts';

test('after 200 reads from disk, all wait for a timer, so that workerd hears its other callers', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const fetch = vi.fn(async () => new Response('x'));
  const store = new DevStore('here', { fetch }, { fetch });
  const reads = Array.from({ length: 203 }, () => store.read('catalog'));
  await vi.advanceTimersByTimeAsync(0);
  expect(fetch).toHaveBeenCalledTimes(200);
  await vi.advanceTimersByTimeAsync(1);
  await Promise.all([...reads, store.read('catalog')]);
  expect(fetch).toHaveBeenCalledTimes(204);
});
