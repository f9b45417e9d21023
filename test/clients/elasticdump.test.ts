import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { createCatalogue, MAPPINGS, PRODUCTS } from './catalogue.ts';

const ELASTICDUMP = createRequire(import.meta.url).resolve('elasticdump/bin/elasticdump');

const elasticdump = (type, input, output) =>
  promisify(execFile)(process.execPath, [
    ELASTICDUMP,
    `--type=${type}`,
    `--input=${input}`,
    `--output=${output}`,
    '--limit=100',
    // By default it pauses between batches.
    '--concurrencyInterval=1',
    '--throttleInterval=0',
  ]);

let worker;
beforeAll(async () => {
  worker = await startWorker();
  await createCatalogue(worker, 'shop');
});
afterAll(() => worker?.stop());

test('elasticdump copies an index to files, and the files to a new index', async () => {
  const folder = temporaryDirectory();
  const [mapping, data] = [join(folder, 'mapping.json'), join(folder, 'data.ndjson')];
  await elasticdump('mapping', `${worker.url}/shop`, mapping);
  await elasticdump('data', `${worker.url}/shop`, data);
  const lines = readFileSync(data, 'utf8').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line)._source)).toEqual(PRODUCTS);

  await elasticdump('mapping', mapping, `${worker.url}/copy`);
  await elasticdump('data', data, `${worker.url}/copy`);
  expect(await worker.ok('GET /copy/_mapping')).toEqual({ copy: { mappings: MAPPINGS } });
  const { hits } = await worker.ok('POST /copy/_search', { size: 1000, sort: ['price'] });
  expect(hits.hits.map((hit) => [hit._id, hit._source])).toEqual(PRODUCTS.map((item) => [`p${item.price}`, item]));
});
