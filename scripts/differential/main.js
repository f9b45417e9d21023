/**
 * Sends the same seeded documents and requests to Skerry and to a reference (OpenSearch 2.19), and prints each
 * difference in their answers, shrunk. Exits with 1 if there is any.
 *
 *   node scripts/differential/main.js --reference URL [--url URL] [--kind queries] [--seed 1] [--requests 10000]
 *
 * Without `--url` it starts `skerry dev`. `--from N` skips the first requests; `--documents N` sizes the index.
 */
import { parseArgs } from 'node:util';
import { DEFINITION, makeDocument } from './corpus.js';
import { places } from './places/kind.js';
import { fvh, intervals } from './positions/kinds.js';
import { queries } from './queries/kind.js';
import { Random } from './random.js';
import { aggregations, hits } from './results/kinds.js';
import { statistics } from './results/statistics.js';
import { scripts } from './scripts/kind.js';
import { RemoteIndex, startSkerry } from './servers.js';
import { shrink } from './shrink.js';

/**
 * A kind has `generate(random, seed)`, which makes a search body, and `compare(body, expected, skerry)`, which is given the
 * reference's successful answer and resolves to a description of how Skerry's differs, or to undefined.
 * `forReference(body)`, if there is one, gives what the reference is sent, and `corpus` replaces the usual documents.
 */
const KINDS = { queries, hits, aggregations, places, statistics, intervals, fvh, scripts };

const CONCURRENCY = 4;
const MOST_SHOWN = 15;

const { values: options } = parseArgs({
  options: {
    reference: { type: 'string' },
    url: { type: 'string' },
    kind: { type: 'string', default: 'queries' },
    seed: { type: 'string', default: '1' },
    requests: { type: 'string', default: '10000' },
    from: { type: 'string', default: '0' },
    documents: { type: 'string', default: '200' },
  },
});
const [seed, requests, from, documentCount] = ['seed', 'requests', 'from', 'documents'].map((name) =>
  Number(options[name]),
);
const kind = KINDS[options.kind];
if (!options.reference || !kind || ![seed, requests, from, documentCount].every(Number.isInteger)) {
  console.error(
    `Usage: main.js --reference URL [--url URL] [--kind ${Object.keys(KINDS).join('|')}] [--seed N] [--requests N]`,
  );
  process.exit(2);
}

const server = options.url ? undefined : await startSkerry();
const indexName = `differential-${process.pid}`;
const reference = new RemoteIndex(options.reference, indexName);
const skerry = new RemoteIndex(options.url ?? server.url, indexName);

/** Error messages are not compared, but what the reference refuses, Skerry must refuse too. */
async function judge(body) {
  const expected = await reference.search(kind.forReference?.(body) ?? body);
  if (expected.status === 200) {
    const hasHits = expected.body.hits.total?.value > 0;
    return {
      outcome: hasHits ? 'with hits' : 'without hits',
      difference: await kind.compare(body, expected.body, skerry),
    };
  }
  const { status } = await skerry.search(body);
  const reason = JSON.stringify(expected.body.error?.root_cause?.[0] ?? expected.body);
  const difference =
    status === 400 ? undefined : `Skerry answers ${status}, the reference ${expected.status} ${reason}`;
  return { outcome: 'refused', difference };
}

async function report(number, body, { outcome }) {
  const smallest = await shrink(body, async (candidate) => {
    const verdict = await judge(candidate);
    return verdict.difference !== undefined && (verdict.outcome === 'refused') === (outcome === 'refused');
  });
  console.log(`#${number} ${JSON.stringify(smallest)}\n  ${(await judge(smallest)).difference}`);
}

const tally = { 'with hits': 0, 'without hits': 0, refused: 0 };
let differences = 0;
let next = from;

async function work() {
  while (next < from + requests) {
    const number = next++;
    const body = kind.generate(new Random(seed, number + 1), seed);
    const verdict = await judge(body);
    tally[verdict.outcome]++;
    if (verdict.difference !== undefined && ++differences <= MOST_SHOWN) await report(number, body, verdict);
  }
}

try {
  const random = new Random(seed);
  const corpus = kind.corpus ?? { definition: DEFINITION, makeDocument };
  const documents = Array.from({ length: documentCount }, (_, serial) => corpus.makeDocument(random, serial));
  await Promise.all([reference, skerry].map((index) => index.fill(corpus.definition, documents)));
  // Lucene expands the prefix of a phrase segment by segment, so its answer depends on how the index is cut.
  if (!corpus.keepsSegments) await reference.change('POST', '/_forcemerge?max_num_segments=1');
  await reference.change('POST', '/_refresh');
  await Promise.all(Array.from({ length: CONCURRENCY }, work));
} finally {
  await Promise.allSettled([reference, skerry].map((index) => index.send('DELETE', '')));
  await server?.stop();
}
const outcomes = Object.entries(tally).map(([outcome, count]) => `${count} ${outcome}`);
console.log(`${requests} ${options.kind} of seed ${seed} (${outcomes.join(', ')}): ${differences} differences`);
process.exitCode = differences === 0 ? 0 : 1;
