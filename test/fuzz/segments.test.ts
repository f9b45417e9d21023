/** Searches over a segment whose bytes have been changed. */
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { inProcessClient } from '../support/client.ts';
import { FUZZ_ENV, fuzz } from './fuzz.ts';
import { sampleIndex } from './sample-index.ts';

const MAGIC_BYTES = 8;
const CHECKSUM_BYTES = 4;

/** Between them, they read every kind of structure. */
const SEARCHES = [
  { query: { match: { body: 'the tide harbour' } }, version: true },
  { query: { match_phrase: { body: { query: 'the tide', slop: 1 } } }, _source: false },
  { query: { wildcard: { title: '*e*' } }, sort: ['tag', 'price'], _source: false },
  {
    query: { range: { sizes: { gte: 0 } } },
    size: 0,
    aggs: { a: { terms: { field: 'tag' } }, b: { stats: { field: 'day' } } },
  },
  { query: { source_regex: { field: 'code', ngram_field: 'code.grep', regex: 'harbou?r' } }, matching_lines: true },
  { query: { nested: { path: 'crew', query: { match: { 'crew.note': 'the' } } } }, size: 1 },
  { query: { ids: { values: ['3', '17'] } } },
];

/** The sample index, with `bytes` in place of its segment for `badReads` reads. Nothing is cached, so each search reads them anew. */
async function damageable() {
  const { store } = await sampleIndex();
  let key;
  for await (const entry of store.list('')) if (entry.key.endsWith('.segment')) key = entry.key;
  const original = (await store.read(key)).bytes;
  const segment = { original, bytes: original, badReads: Infinity };
  store.readRange = async (_key, offset, length) =>
    (segment.badReads-- > 0 ? segment.bytes : original).slice(offset, offset + length);
  return { segment, client: inProcessClient({ store, env: { ...FUZZ_ENV, SKERRY_CACHE_MB: 0 } }) };
}

function spoil(random, bytes) {
  for (let changes = random.skewed([1, 2, 8]); changes > 0; changes--) {
    const at = random.integer(0, bytes.length - 1);
    if (random.chance(0.5)) bytes[at] ^= 1 << random.integer(0, 7);
    else bytes.fill(random.pick([0, 0x7f, 0x80, 0xff]), at, at + random.skewed([1, 2, 5]));
  }
  return bytes;
}

const answerOf = ({ hits, aggregations }) => JSON.stringify([hits, aggregations]);

fuzz('a damaged segment gives the right answer or a 503', async function* (random) {
  const { segment, client } = await damageable();
  const expected = new Map();
  for (const body of SEARCHES) expected.set(body, answerOf(await client.ok('POST /sample/_search', body)));
  for (;;) {
    const body = random.pick(SEARCHES);
    segment.bytes = spoil(random, segment.original.slice());
    segment.badReads = random.pick([1, Infinity]);
    const check = (answer) =>
      answer.status === 503 || answerOf(answer.body) === expected.get(body) ? undefined : 'a wrong answer';
    yield { client, line: 'POST /sample/_search', body, check };
  }
});

/** Each piece ends where the checksum of what came before it follows. */
function piecesOf(bytes) {
  const view = Buffer.from(bytes);
  const pieces = [];
  for (let start = MAGIC_BYTES, end = start + 1; end + CHECKSUM_BYTES <= bytes.length; end++) {
    if (crc32(view.subarray(start, end)) !== view.readUint32LE(end)) continue;
    pieces.push({ start, end });
    start = end + CHECKSUM_BYTES;
    end = start;
  }
  return pieces;
}

/** Changes what a piece holds, and mends its checksum, as only a forger or a faulty writer could. */
function forge(random, bytes, { start, end }) {
  const reader = new ByteReader(bytes, start + 1);
  if (bytes[start] === 0) spoil(random, bytes.subarray(start + 1, end));
  else {
    reader.varint();
    const deflated = bytes.subarray(reader.position, end);
    deflated.set(
      deflateRawSync(spoil(random, new Uint8Array(inflateRawSync(deflated))), { level: 9 }).subarray(
        0,
        deflated.length,
      ),
    );
  }
  Buffer.from(bytes.buffer).writeUint32LE(crc32(bytes.subarray(start, end)), end);
  return bytes;
}

fuzz('a forged segment gives an answer or an error', async function* (random) {
  const { segment, client } = await damageable();
  const pieces = piecesOf(segment.original);
  for (;;) {
    segment.bytes = forge(random, segment.original.slice(), random.pick(pieces));
    yield { client, line: 'POST /sample/_search', body: random.pick(SEARCHES) };
  }
});
