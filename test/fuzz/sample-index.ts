import { DEFINITION, makeDocument } from '../../scripts/differential/corpus.js';
import { Random } from '../../scripts/differential/random.js';
import { bulkOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { FUZZ_ENV } from './fuzz.ts';

/** A client whose index `sample` has every family of fields, in one small segment. */
export async function sampleIndex() {
  const client = inProcessClient({ env: FUZZ_ENV });
  const random = new Random(1);
  await client.ok('PUT /sample', DEFINITION);
  await client.ok('PUT /sample/_mapping', {
    properties: { code: { type: 'text', fields: { grep: { type: 'wildcard' } } } },
  });
  const documents = Array.from({ length: 40 }, (_, serial) => makeDocument(random, serial));
  await client.ok(
    'POST /sample/_bulk',
    bulkOf(documents.map((document) => ({ ...document, code: document.body?.join('\n') }))),
  );
  return client;
}
