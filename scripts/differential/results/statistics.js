/** Aggregations that weigh, rank, sample or choose their own buckets, and histograms of range fields. */

import { maybe } from '../random.js';
import { compare as compareWhole } from './compare.js';
import { filter, instant, isoDate, ledger, query, VALUES, WORDS } from './ledger.js';

const DAY = 86_400_000;
const ZONES = ['+05:30', '-08:00', 'Europe/Oslo', 'America/New_York'];
/** Each field's dates lie within so many milliseconds, so that every unit of `auto_date_histogram` is chosen. */
const SPANS = { moment: 90_000, shift: 5 * 3_600_000, week: 9 * DAY, era: 9000 * DAY };

function between(random, start, length) {
  const gte = start();
  return { [random.pick(['gte', 'gt'])]: gte, [random.pick(['lte', 'lt'])]: gte + length() };
}

function makeDocument(random, n) {
  const dates = Object.entries(SPANS).map(([field, span]) => [
    field,
    maybe(random, 0.9, () => Date.UTC(2021, 2, 27, 23) + Math.floor(random.fraction() * span)),
  ]);
  const ranges = (start, length) => random.list(0, 3, () => between(random, start, length));
  return {
    ...ledger.makeDocument(random, n),
    ...Object.fromEntries(dates),
    code: maybe(random, 0.9, () => `c${Math.floor(60 * random.fraction() ** 3)}`),
    ages: ranges(
      () => random.integer(-20, 60),
      () => random.integer(2, 30),
    ),
    doses: ranges(
      () => random.integer(-80, 200) / 4,
      () => random.integer(1, 90) / 4,
    ),
    stays: ranges(
      () => instant(random),
      () => random.integer(1, 40 * 24) * 3_600_000,
    ),
  };
}

const properties = {
  ...ledger.definition.mappings.properties,
  ...Object.fromEntries(Object.keys(SPANS).map((field) => [field, { type: 'date' }])),
  text: { type: 'text', fielddata: true },
  code: { type: 'keyword' },
  ages: { type: 'integer_range' },
  doses: { type: 'float_range' },
  stays: { type: 'date_range' },
};

const withMissing = (random, field) => ({
  field,
  missing: VALUES[field] && maybe(random, 0.2, () => VALUES[field](random)),
});

/** With 200 values or more, the reference's t-digest starts to merge some, and only estimates. */
const FEW_VALUES = ['rank', 'price', 'rate'];

function percentileRanks(random) {
  const hdr = maybe(random, 0.3, () => ({ number_of_significant_value_digits: random.integer(1, 3) }));
  const values = [...new Set(random.list(1, 4, () => random.integer(hdr ? 0 : -60, 200) / (hdr ? 16 : 8)))];
  const field = hdr ? random.pick(['rate', 'weights']) : random.pick(FEW_VALUES);
  return { percentile_ranks: { field, values, hdr, keyed: random.chance(0.7) } };
}

const deviation = (random) => ({
  median_absolute_deviation: withMissing(random, random.pick([...FEW_VALUES, 'sizes', 'weights'])),
});

const weightedAvg = (random) => ({
  weighted_avg: {
    value: withMissing(random, random.pick(['price', 'sizes', 'weights', 'absent'])),
    weight: withMissing(random, random.pick(['rank', 'rate'])),
  },
});

const METRICS = [
  percentileRanks,
  deviation,
  weightedAvg,
  (random) => ({ [random.pick(['sum', 'max', 'cardinality'])]: { field: random.pick(['rank', 'sizes']) } }),
];

function keyFilter(random, field) {
  const keys = () =>
    field === 'rank' ? random.list(1, 9, () => VALUES.rank(random)) : random.pick(['.*[1ae].*', WORDS]);
  const isListable = ['rank', 'tags', 'text', 'code'].includes(field);
  return maybe(random, isListable ? 0.25 : 0, () => ({ [random.pick(['include', 'exclude'])]: keys() }));
}

const KEY_FIELDS = ['kind', 'tags', 'text', 'code', 'rank', 'sizes', 'paid', 'address'];

function significantTerms(random, depth) {
  // The reference's `key_as_string` of a boolean is not a string, and on numbers it may fail under an empty bucket.
  const unfit = depth === 0 ? ['paid'] : ['paid', 'rank', 'sizes'];
  const field = random.pick(KEY_FIELDS.filter((name) => !unfit.includes(name)));
  const background = maybe(random, 0.3, () => filter(random));
  const superset = { background_is_superset: background === undefined && random.chance(0.7) };
  const contrast = { ...superset, include_negatives: random.chance(0.5) };
  const heuristics = [{}, { jlh: {} }, { percentage: {} }, { gnd: superset }];
  return {
    significant_terms: {
      field,
      ...keyFilter(random, field),
      ...random.pick([...heuristics, { chi_square: contrast }, { mutual_information: contrast }]),
      background_filter: background,
      min_doc_count: maybe(random, 0.6, () => random.integer(1, 5)),
    },
  };
}

function rareTerms(random) {
  // The reference counts a document twice if it has a number twice.
  const field = random.pick(KEY_FIELDS.filter((name) => name !== 'sizes'));
  const most = maybe(random, 0.8, () => random.integer(1, 12));
  // At its default precision, the reference may take a rare term for a common one.
  return {
    rare_terms: { ...withMissing(random, field), ...keyFilter(random, field), max_doc_count: most, precision: 0.00001 },
  };
}

function ipRange(random) {
  const address = () => maybe(random, 0.8, () => random.pick([VALUES.address(random), '10.0.0.5', '172.16.0.0', '::']));
  const mask = () => random.pick(['10.0.0.0/29', '10.0.0.9/8', '0.0.0.0/0', '::/0', '2001:db8::/32', '::1/128']);
  const one = (_, at) => ({
    key: maybe(random, 0.3, () => `r${at}`),
    ...(random.chance(0.3) ? { mask: mask() } : { from: address(), to: address() }),
  });
  return { ip_range: { ...withMissing(random, 'address'), ranges: random.list(1, 4, one) } };
}

/** Its dates are single: the reference counts a document with several by the order in which it met them. */
const autoDateHistogram = (random, _depth, field = random.pick(['at', ...Object.keys(SPANS)])) => ({
  auto_date_histogram: {
    field,
    // `at` covers a year. Where its months just fit, that order also decides whether the reference goes on to years.
    buckets: maybe(random, 0.8, () => random.integer(field === 'at' ? 5 : 2, 20)),
    time_zone: maybe(random, 0.4, () => random.pick(ZONES)),
    // With `year`, the reference may fail.
    minimum_interval: maybe(random, 0.2, () => random.pick(['minute', 'hour', 'day', 'month'])),
    format: maybe(random, 0.2, () => 'yyyy-MM-dd HH:mm'),
  },
});

function boundsOf(random, bound) {
  const [min, max] = [bound(), bound()].sort((a, b) => (a < b ? -1 : 1));
  return maybe(random, 0.4, () => ({ [random.pick(['extended_bounds', 'hard_bounds'])]: { min, max } }));
}

const rangeHistogram = (random) => ({
  histogram: {
    field: random.pick(['ages', 'doses']),
    interval: random.pick([2.5, 7, 10, 50]),
    offset: maybe(random, 0.3, () => random.integer(-3, 6)),
    min_doc_count: maybe(random, 0.4, () => random.integer(0, 3)),
    ...boundsOf(random, () => random.integer(-50, 100)),
  },
});

const dateRangeHistogram = (random) => ({
  date_histogram: {
    field: 'stays',
    ...random.pick([{ calendar_interval: random.pick(['week', 'month', 'quarter']) }, { fixed_interval: '20d' }]),
    time_zone: maybe(random, 0.5, () => random.pick(ZONES)),
    min_doc_count: random.integer(0, 2),
    ...boundsOf(random, () => isoDate(random)),
  },
});

const sampler = (random) => ({ sampler: { shard_size: maybe(random, 0.8, () => random.integer(1, 40)) } });

function termsByMetric(random) {
  // Of whole numbers and eighths, so that rounding cannot reorder buckets.
  const by = random.pick([
    { median_absolute_deviation: { field: 'rank' } },
    { weighted_avg: { value: { field: 'sizes' }, weight: { field: 'rate' } } },
  ]);
  return {
    terms: { field: 'kind', size: 3, shard_size: 100, order: { by: random.pick(['asc', 'desc']) } },
    aggs: { by },
  };
}

const BUCKETS = [
  significantTerms,
  significantTerms,
  rareTerms,
  ipRange,
  autoDateHistogram,
  rangeHistogram,
  dateRangeHistogram,
  sampler,
  termsByMetric,
  (random) => ({ filter: filter(random) }),
];

function aggregation(random, depth) {
  if (depth >= 2 || random.chance(0.15 + depth * 0.3)) return random.pick(METRICS)(random);
  const node = random.pick(BUCKETS)(random, depth);
  // The reference finishes the sub-aggregations of each unit before it joins units, which only metrics survive.
  const innerDepth = node.auto_date_histogram ? Number.POSITIVE_INFINITY : depth + 1;
  // Under several parents, its `rare_terms` gives the sub-aggregations the wrong documents.
  const most = node.rare_terms && depth > 0 ? 0 : 2;
  const inner = random.list(node.sampler ? 1 : 0, most, () => aggregation(random, innerDepth));
  return { ...node, aggs: { ...node.aggs, ...Object.fromEntries(inner.map((one, at) => [`a${at}`, one])) } };
}

/** The reference breaks ties among significant terms in no certain way, so all of them are asked for. */
const withAllTerms = (body) =>
  JSON.parse(JSON.stringify(body), (key, value) => (key === 'significant_terms' ? { ...value, size: 200 } : value));

/** Scores that differ by less than this may be the same but for rounding. */
const TIE = 1e-12;

/** Puts significant terms that tie in the order of their keys, and drops those whose score is only rounding. */
function withTiesSettled(value) {
  if (typeof value !== 'object' || value === null) return value;
  // In a bucket that fills a gap, the reference forgets the `background_filter`.
  if (value.doc_count === 0 && 'bg_count' in value) return { ...value, bg_count: undefined };
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withTiesSettled(one)]));
  const items = value.map(withTiesSettled);
  if (items[0]?.score === undefined) return items;
  const runs = [];
  for (const bucket of items.filter(({ score }) => !(score < TIE))) {
    if (Math.abs(runs.at(-1)?.[0].score - bucket.score) < TIE) runs.at(-1).push(bucket);
    else runs.push([bucket]);
  }
  return runs.flatMap((run) => run.sort((a, b) => (a.key < b.key ? -1 : 1)));
}

export const statistics = {
  corpus: { ...ledger, definition: { ...ledger.definition, mappings: { properties } }, makeDocument },
  generate: (random) =>
    JSON.parse(JSON.stringify({ size: 0, query: query(random), aggs: { it: aggregation(random, 0) } })),
  forReference: withAllTerms,
  compare: (body, expected, skerry) =>
    compareWhole(body, withTiesSettled(expected), {
      search: async () => withTiesSettled(await skerry.search(withAllTerms(body))),
    }),
};
