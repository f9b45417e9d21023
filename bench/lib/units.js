// For each unit cost, a function that does such work with Skerry's own code, and returns how many units it did.
import { Buffer } from 'node:buffer';
import { compareBytes } from '../../base/bytes/arrays.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { matchesGlob } from '../../base/glob.ts';
import { parseJson, stringifyJson } from '../../base/json.ts';
import { UNMETERED } from '../../base/meter.ts';
import { Repository } from '../../indexer/commit/repository.ts';
import { JavaPattern } from '../../schema/analysis/java-regex/java-pattern.ts';
import { dateFormat } from '../../schema/dates/date-format.ts';
import { timeZone } from '../../schema/dates/time-zone.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { decodePiece, sealPiece } from '../../segments/io/piece.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { PostingsCursor } from '../../segments/postings/postings-cursor.ts';
import { Segment } from '../../segments/segment.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { TermNumbers } from '../../segments/terms/term-block.ts';
import { KeyTable } from '../../src/aggregations/values/key-table.ts';
import { parseLucene } from '../../src/automata/syntax/lucene.ts';
import { regexpPattern } from '../../src/automata/term-automata.ts';
import { textPattern } from '../../src/automata/text-pattern.ts';
import { ValueScan } from '../../src/automata/value-scan.ts';
import { Budget } from '../../src/budget/budget.ts';
import { MemoryAccount } from '../../src/budget/memory-account.ts';
import { parseRequestJson } from '../../src/budget/request-json.ts';
import { appendRange } from '../../src/match/batches/match-lists.ts';
import { Matches, NO_FLOOR } from '../../src/match/batches/matcher.ts';
import { scoringIn } from '../../src/match/batches/scope.ts';
import { uniteSums } from '../../src/match/batches/union.ts';
import { Window } from '../../src/match/batches/window.ts';
import { openMatcher } from '../../src/match/open.ts';
import { Scorer } from '../../src/match/terms/scorer.ts';
import { bool } from '../../src/plan/plan.ts';
import { numberScript } from '../../src/script/document-script.ts';
import { SearchState } from '../../src/state/search-state.ts';
import { SegmentStatistics } from '../../src/statistics/segment-statistics.ts';

export { COST };

const list = (length, item) => Array.from({ length }, (_, at) => item(at));

/** Runs `work` on each item, as one unit each. Its results are kept, so that the compiler cannot leave it out. */
const each = (items, work) => {
  const results = new Array(items.length);
  return () => {
    for (let at = 0; at < items.length; at++) results[at] = work(items[at], at);
    return items.length;
  };
};

const times = (units, work) => async () => {
  await work();
  return units;
};

/** For code that counts its own work, most of it in this unit. The rest is taken to be as far off as this is. */
const counted = (name, work) => () => {
  let nanos = 0;
  work({ spend: (more) => (nanos += more) });
  return nanos / COST[name];
};

/** `lines` are documents with a `body`, and `definition` is their index's. */
export async function unitsOver(lines, definition, createWorker) {
  const store = new MemoryStore();
  const worker = createWorker({ store });
  const env = { SKERRY_DEV: true, SKERRY_MAX_STALE_MS: 1e9 };
  /** Resolves to the nanoseconds of work that the request counted. */
  const call = async (method, path, body) => {
    const response = await worker.fetch(new Request(`http://localhost${path}`, { method, body }), env);
    if (!response.ok) throw new Error(await response.text());
    await response.text();
    return Number(/cpu;dur=([\d.]+)/.exec(response.headers.get('server-timing'))[1]) * new Budget(1).remaining;
  };
  await call('PUT', '/sample', JSON.stringify(definition));
  await call('POST', '/sample/_bulk', lines.map((line) => `{"index":{}}\n${line}\n`).join(''));
  const cache = new PieceCache(2 ** 28);
  const { schema, manifest } = await new Repository(store, { cache, maxStaleMs: 0 }).snapshot('sample');
  const fetcher = new Fetcher(store, cache, UNMETERED);
  const segment = await Segment.open(manifest.segments[0], fetcher);
  const terms = [];
  for await (const batch of segment.terms('body').select({ type: 'range' })) terms.push(...batch);
  const texts = lines.slice(0, 2000).map((line) => JSON.parse(line).body);
  const sample = { lines: lines.slice(0, 2000), texts, schema, segment, fetcher, terms, call };
  return {
    ...byteUnits(sample),
    ...textUnits(sample),
    ...objectUnits(sample),
    ...(await rowUnits(sample)),
    ...(await blockUnits(sample)),
    ...requestUnits(sample),
  };
}

function byteUnits({ texts }) {
  const bytes = toUtf8(texts.join('\n'));
  const block = bytes.subarray(0, 16_384);
  const [sealed, tiny] = [block, block.subarray(0, 64)].map((payload) => sealPiece(payload, 'deflate'));
  const options = { syntax: 'lucene', anchors: 'none', ignoreCase: true, maxDeterminizedStates: 10_000 };
  const scan = new ValueScan(textPattern('[a-z]+[0-9]{7}[a-z]', options, UNMETERED), UNMETERED);
  const large = Buffer.concat(list(8, () => bytes));
  return {
    nativeByte: times(large.length, () => Buffer.from(new Uint8Array(large).buffer).indexOf('no such words')),
    dfaByte: times(bytes.length, () => scan.matches(bytes)),
    inflatedByte: times(block.length, () => decodePiece('', 0, sealed, (payload) => payload)),
    deflatedByte: times(block.length, () => sealPiece(block, 'deflate')),
    piece: each(
      list(100, () => tiny),
      (piece) => decodePiece('', 0, piece, (payload) => payload),
    ),
  };
}

function textUnits({ lines, texts, schema }) {
  const json = `[${lines.join()}]`;
  // Long words, so that there are few tokens.
  const spaced = texts.map((text) => text.replace(/\W/g, '').replace(/.{100}/g, '$& '));
  const tokenizer = schema.analysis.compose({ tokenizer: 'standard', filters: [], charFilters: [] });
  const english = schema.analysis.analyzer('english');
  const pattern = '(foo|ba[rz]+)[0-9]{2,4}\\.x?'.repeat(20);
  const machine = new JavaPattern('(\\w+)\\s(?:of|the)\\b');
  // One script alone would be inlined whole, which a Worker that has run several cannot count on.
  const scripts = [
    '(_score * 2.5 + 1) / (3 + _score) - Math.abs(_score)',
    'Math.sqrt(_score + 2) * (_score / 7 - 1.5) + _score * _score',
    '_score > 5000 ? _score / (1 + _score * 3) : 2 - Math.max(_score, 4.5)',
  ].map((source) => numberScript(source, { schema, meter: { spend() {} } }, { hasScore: true }));
  const rows = list(10_000, (score) => ({ score, result: 0.5 }));
  const scoreAll = each(rows, (row) => {
    for (const { arithmetic } of scripts) row.result = arithmetic.evaluate(row);
  });
  const tokens = scripts.reduce((sum, { nanos }) => sum + nanos / COST.scriptOperation, 0);
  return {
    jsonCharacter: times(2 * json.length, () => stringifyJson(parseJson(json))),
    character: counted('character', (meter) => spaced.map((one) => tokenizer.analyze(one, meter))),
    token: counted('token', (meter) => texts.map((one) => english.analyze(one, meter))),
    parsedCharacter: times(pattern.length, () => parseLucene(pattern, {})),
    interpreterStep: counted('interpreterStep', (meter) => {
      for (const one of texts.slice(0, 200)) for (const matcher = machine.matcher(one, meter); matcher.find(); );
    }),
    scriptOperation: () => scoreAll() * tokens,
  };
}

function objectUnits({ terms }) {
  const shuffled = list(20_000, (at) => terms[(at * 7919) % terms.length].term);
  const words = shuffled.map((term) => Buffer.from(term).toString());
  const known = new Map(words.map((word) => [word, 1]));
  const values = JSON.stringify(list(20_000, (at) => (at % 2 ? words[at] : at)));
  const keys = JSON.stringify(Object.fromEntries(words.map((word, at) => [`${word}${at}`, 1])));
  const [dates, zone] = [dateFormat(undefined), timeZone(undefined)];
  const numbers = list(20_000, (at) => Math.imul(at, 0x9e3779b1));
  return {
    comparison: each(shuffled, (term, at) => compareBytes(term, shuffled[at >> 1])),
    globMatch: each(words, (word) => matchesGlob('*t*.raw', `title.${word}`)),
    mapLookup: each(words, (word) => known.get(` ${word}`.slice(1))),
    mapEntry: times(words.length, () => words.reduce((map, word) => map.set(` ${word}`.slice(1), { word }), new Map())),
    sortedItem: times(numbers.length, () => numbers.map((value) => [value, 1]).sort(([a], [b]) => a - b)),
    formattedValue: each(numbers, (millis) => dates.format(1.7e12 + millis, zone)),
    jsonValue: times(20_000, () => parseRequestJson(values, '')),
    jsonKey: times(20_000, () => parseRequestJson(keys, '')),
    jsonObject: each(numbers, (key) =>
      stringifyJson({ key_as_string: String(key), key, doc_count: 1, sum: { value: key / 3 } }),
    ),
    error: each(words.slice(0, 1000), (word) => illegalArgument(word)),
  };
}

function scopeOf({ schema, segment, fetcher }) {
  const memory = new MemoryAccount({ claim() {}, giveBack() {} });
  const state = new SearchState({ budget: new Budget(1e12), memory, fetcher });
  const index = { name: 'sample', schema, statistics: new SegmentStatistics('sample', [segment], state) };
  return scoringIn({ index, segment, position: 0, state });
}

async function rowUnits(sample) {
  const { segment, terms } = sample;
  const { rows } = segment;
  const scope = scopeOf(sample);
  const common = terms.toSorted((a, b) => b.docFreq - a.docFreq).slice(20, 28);
  const open = ({ term }) => openMatcher({ kind: 'term', field: 'body', term }, scope);
  const matchers = await Promise.all(common.map(open));
  const whole = new Window(0, rows);
  const lists = await Promise.all(matchers.map((matcher) => matcher.scan(whole, NO_FLOOR)));
  const [all, out] = [appendRange(new Matches(), 0, rows), new Matches()];
  const scorer = new Scorer(scope, 'body', [100]);
  await scorer.load(0, rows);
  const either = await openMatcher(
    bool({ should: common.slice(0, 3).map(({ term }) => ({ kind: 'term', field: 'body', term })) }),
    scope,
  );
  const sizes = await segment.column('size').gather(all.rows, rows);
  const table = new KeyTable({ meter: UNMETERED, memory: scope.state.memory });
  const batch = { buckets: new Int32Array(rows), length: rows };
  const cursor = new PostingsCursor(segment.file, common[0], 2 ** 20);
  await cursor.load(0, rows);
  const single = await open(common[1]);
  const candidate = Matches.of([lists[1].rows[0]]);
  const column = segment.column('size');
  return {
    filledItem: times(rows, () => appendRange(out.reset(0), 0, rows)),
    arrayItem: times(2 * rows, () => column.gather(all.rows, rows)),
    mergedRow: times(
      lists.reduce((sum, { length }) => sum + length, 0),
      () => uniteSums(lists, whole, out),
    ),
    score: times(rows, () => {
      all.scores.fill(2);
      scorer.scoreAll(all, NO_FLOOR);
    }),
    hashProbe: times(rows, () => table.addRows(batch, sizes)),
    seek() {
      let seeks = 0;
      cursor.seek(0);
      for (let row = 0; row < rows; row += 50, seeks++) if (cursor.advance(row) < rows) cursor.frequency();
      return seeks;
    },
    postingsBlock() {
      let blocks = 0;
      for (let row = 0; cursor.seek(row); row = cursor.last + 1, blocks++) {
        cursor.decodeRows();
        cursor.decodeFreqs();
      }
      return blocks;
    },
    async window() {
      for (let row = 0; row < 1000; row++) await either.scan(new Window(row, row + 1), NO_FLOOR);
      return 1000;
    },
    async call() {
      for (let calls = 0; calls < 1000; calls++) await single.probe(candidate, whole);
      return 1000;
    },
  };
}

async function blockUnits({ segment, terms }) {
  const dictionary = segment.terms('body');
  const blocks = await Promise.all(list(dictionary.blocks.count, (at) => dictionary.block(at)));
  const { automaton } = regexpPattern('.*q.z.*', {}, UNMETERED).selector;
  const numbers = new TermNumbers();
  return {
    automatonStep: () => blocks.reduce((steps, block) => steps + block.match(automaton, []), 0),
    termBlock: each(blocks, (block) => numbers.read(block)),
    term: times(terms.length, async () => {
      for await (const batch of dictionary.select({ type: 'range' })) batch.map(({ term }) => term);
    }),
  };
}

/** Whole requests, with so many of the unit that it is most of what they count. */
function requestUnits({ call, terms }) {
  const sending = (name, endpoint, body) => async () =>
    (await call('POST', `/sample/${endpoint}?request_cache=false`, body)) / COST[name];
  const rare = terms.filter(({ docFreq }) => docFreq === 1).slice(0, 500);
  const should = rare.map(({ term }) => ({ term: { body: Buffer.from(term).toString() } }));
  return {
    clause: sending(
      'clause',
      '_search',
      JSON.stringify({ size: 0, track_total_hits: false, query: { bool: { should } } }),
    ),
    hit: sending('hit', '_search', JSON.stringify({ size: 1000, _source: false })),
    search: sending('search', '_msearch', '{}\n{"size":0,"query":{"match_none":{}}}\n'.repeat(200)),
  };
}
