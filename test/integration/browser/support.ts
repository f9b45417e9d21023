import { expect } from 'vitest';

export const titles = (page) => page.locator('.hit h3').allTextContents();
export const summary = (page) => page.locator('.summary strong').allTextContents();

/** `documents` are by id. Without `properties`, the mapping is dynamic. */
export async function load(worker, index, documents, properties?) {
  if (properties) await worker.ok(`PUT /${index}`, { mappings: { properties } });
  const lines = Object.entries(documents).flatMap(([_id, source]) => [{ index: { _id } }, source]);
  expect((await worker.ok(`POST /${index}/_bulk`, lines)).errors).toBe(false);
}

/** Holds the page's requests that match, until the function that it gives is called. */
export async function hold(page, pattern) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(pattern, (route) => released.then(() => route.continue()).catch(() => {}));
  return release;
}
