import { aggregationsRequest } from './aggregations.js';
import { compare } from './compare.js';
import { hitsRequest } from './hits.js';
import { ledger } from './ledger.js';

/** Drops the keys that the generators left undefined, which would otherwise be shrunk one by one. */
const kindOf = (request) => ({
  corpus: ledger,
  generate: (random) => JSON.parse(JSON.stringify(request(random))),
  compare,
});

export const hits = kindOf(hitsRequest);
export const aggregations = kindOf(aggregationsRequest);
