/** Trees of aggregations. */

import { maybe } from '../random.js';
import { sort } from './hits.js';
import { filter, instant, isoDate, MULTI_VALUED, query, VALUES, WORDS } from './ledger.js';

const ZONES = [
  '+05:30',
  '-08:00',
  'Europe/Oslo',
  'America/New_York',
  'Australia/Lord_Howe',
  'America/Havana',
  'Asia/Tehran',
];

/** The fields in reach, by the nested path being aggregated. */
const SCOPES = {
  '': {
    terms: ['kind', 'tags'],
    numbers: ['rank', 'sizes', 'price', 'weights', 'rate'],
    others: ['address', 'serial', 'paid', 'at', 'visits'],
  },
  lines: { terms: ['lines.item'], numbers: ['lines.cost'], others: [] },
  'lines.parts': { terms: ['lines.parts.absent'], numbers: ['lines.parts.weight'], others: [] },
};

const direction = (random) => random.pick(['asc', 'desc']);
const anyField = (random, path) => random.pick(Object.values(SCOPES[path]).flat());
const numberField = (random, path) => random.pick(SCOPES[path].numbers);
const valueIn = (random, field) =>
  VALUES[field]?.(random) ?? (/item|absent/.test(field) ? random.pick(WORDS) : random.integer(0, 9));
const source = (random, field) => ({
  field,
  missing: maybe(random, field === 'serial' ? 0 : 0.2, () => valueIn(random, field)),
});
const filterIn = (random, path) =>
  path === '' ? filter(random) : { range: { [numberField(random, path)]: { gte: random.integer(0, 12) } } };

function metric(random, path) {
  const type = random.pick([
    'min',
    'max',
    'sum',
    'avg',
    'stats',
    'extended_stats',
    'value_count',
    'cardinality',
    'top_hits',
  ]);
  if (type === 'top_hits') {
    const order =
      path === '' ? maybe(random, 0.7, () => sort(random)) : [{ [numberField(random, path)]: direction(random) }];
    return { top_hits: { size: random.integer(1, 2), from: random.integer(0, 1), sort: order, _source: false } };
  }
  if (type === 'value_count') return { [type]: source(random, anyField(random, path)) };
  if (type === 'cardinality') {
    // The reference only estimates, once a field has thousands of values.
    const fields = [...SCOPES[path].terms, ...(path === '' ? ['rank', 'sizes', 'paid'] : SCOPES[path].numbers)];
    return { [type]: source(random, random.pick(fields)) };
  }
  if (path === '' && (type === 'min' || type === 'max') && random.chance(0.3)) return { [type]: { field: 'visits' } };
  const format = maybe(random, type === 'min' || type === 'max' ? 0.3 : 0, () =>
    random.pick(['0.0', '#,##0.00', '000']),
  );
  return { [type]: { ...source(random, numberField(random, path)), format } };
}

/** Metrics of whole numbers, so that rounding cannot reorder buckets. */
function withOrder(random, path, type, body) {
  const field = path === '' ? random.pick(['rank', 'sizes']) : numberField(random, path);
  const [by, aggs] = random.pick([
    [undefined],
    ['_key'],
    ['_count'],
    ['by', { by: { [random.pick(['min', 'max', 'sum', 'avg', 'cardinality'])]: { field } } }],
    [random.pick(['by.count', 'by.avg', 'by[max]']), { by: { stats: { field } } }],
    [random.pick(['by', 'by>total']), { by: { filter: filterIn(random, path), aggs: { total: { sum: { field } } } } }],
  ]);
  return { [type]: { ...body, order: by && { [by]: direction(random) } }, aggs };
}

function terms(random, path) {
  const field = anyField(random, path);
  const isText = SCOPES[path].terms.includes(field);
  const values = () => random.list(1, 6, () => valueIn(random, field));
  const patterns = () => random.pick(['.*[ae].*', '[a-k].*', '.?', '~(b.*)']);
  const keys = isText && random.chance(0.5) ? patterns : values;
  const isListable = isText || ['rank', 'sizes', 'price', 'address', 'lines.cost'].includes(field);
  const partition = () => ({ include: { partition: random.integer(0, 2), num_partitions: 3 } });
  const lists = () => ({ include: maybe(random, 0.6, keys), exclude: maybe(random, 0.6, keys) });
  return withOrder(random, path, 'terms', {
    ...source(random, field),
    ...maybe(random, isListable ? 0.3 : 0, random.pick([lists, lists, partition])),
    size: random.pick([1, 3, 10]),
    min_doc_count: maybe(random, 0.25, () => random.pick([0, 2, 5])),
    // With fewer, the reference drops terms before it has applied `min_doc_count`.
    shard_size: 1_000_000,
  });
}

function boundsOf(random, bound) {
  const [min, max] = [bound(), bound()].sort((a, b) => (a < b ? -1 : 1));
  return { [random.pick(['extended_bounds', 'hard_bounds'])]: { min, max } };
}

function histogram(random, path) {
  return withOrder(random, path, 'histogram', {
    ...source(random, numberField(random, path)),
    ...maybe(random, 0.3, () => boundsOf(random, () => random.integer(-50, 100))),
    interval: random.pick([2.5, 7, 10, 12.3, 50]),
    offset: maybe(random, 0.3, () => random.integer(-3, 6)),
    min_doc_count: maybe(random, 0.4, () => random.integer(0, 3)),
    keyed: maybe(random, 0.2, () => true),
  });
}

function dateInterval(random, isFine) {
  const [calendar, fixed] = isFine
    ? [
        ['minute', 'hour', 'day', '1d'],
        ['20m', '90m', '7h', '12h', '1d'],
      ]
    : [
        ['week', '1M', 'quarter', 'year'],
        ['10d', '45d'],
      ];
  return {
    ...(random.chance(0.6) ? { calendar_interval: random.pick(calendar) } : { fixed_interval: random.pick(fixed) }),
    time_zone: maybe(random, 0.7, () => random.pick(ZONES)),
    offset: maybe(random, 0.2, () => random.pick(['+6h', '-90m'])),
  };
}

function dateHistogram(random, path, depth) {
  const isFine = depth === 0 && random.chance(0.4);
  const interval = dateInterval(random, isFine);
  const isCountable = !isFine || /d|7h|12h/.test(interval.calendar_interval ?? interval.fixed_interval);
  return withOrder(random, path, 'date_histogram', {
    field: random.pick(['at', 'visits']),
    // The reference shifts a `missing` that is given in epoch milliseconds by the time zone.
    missing: maybe(random, 0.2, () => isoDate(random)),
    ...interval,
    // In a gap of an outer histogram, the reference adds the offset twice to the buckets that bounds ask for.
    ...maybe(random, depth > 0 && interval.offset ? 0 : 0.3, () => boundsOf(random, () => isoDate(random))),
    min_doc_count: isCountable ? random.integer(0, 1) : random.integer(1, 2),
  });
}

function ranges(random, bound) {
  const one = (_, at) => {
    const [from, to] = [bound(), bound()].sort((a, b) => (a < b ? -1 : 1));
    return {
      key: maybe(random, 0.3, () => `r${at}`),
      from: maybe(random, 0.8, () => from),
      to: maybe(random, 0.8, () => to),
    };
  };
  return { ranges: random.list(1, 4, one) };
}

const range = (random, path) => ({
  range: { ...source(random, numberField(random, path)), ...ranges(random, () => random.integer(-100, 600) / 10) },
});

const dateRange = (random) => ({
  date_range: {
    field: random.pick(['at', 'visits']),
    // Cuba has midnight twice when summer time ends, and the reference's `/d` may then round to the second one.
    time_zone: maybe(random, 0.5, () => random.pick(ZONES.filter((zone) => zone !== 'America/Havana'))),
    ...ranges(random, () => isoDate(random).slice(0, random.pick([10, 19])) + random.pick(['', '', '||/d', '||+1M/w'])),
  },
});

function filters(random, path) {
  const queries = random.list(1, 3, () => filterIn(random, path));
  const named = Object.fromEntries(queries.map((one, at) => [`f${9 - at}`, one]));
  return { filters: { filters: random.pick([queries, named]), other_bucket: random.chance(0.5) } };
}

/** Numbers are single-valued: the reference counts a document twice if two of its numbers fall in one bucket. */
function composite(random) {
  const field = () => random.pick(Object.keys(VALUES).filter((name) => !MULTI_VALUED.includes(name)));
  const after = {};
  const sourceOf = (_, at) => {
    const [type, body, key] = random.pick([
      ...[field()].map((name) => ['terms', { field: name }, VALUES[name](random)]),
      ['terms', { field: 'tags' }, VALUES.tags(random)],
      ['histogram', { field: random.pick(['rank', 'price', 'rate']), interval: 10 }, 10 * random.integer(-1, 3)],
      ['date_histogram', { field: 'at', ...dateInterval(random, random.chance(0.5)) }, instant(random)],
    ]);
    const missing = maybe(random, 0.4, () => ({
      missing_bucket: true,
      missing_order: random.pick(['default', 'first', 'last']),
    }));
    after[`s${at}`] = missing && random.chance(0.2) ? null : key;
    return { [`s${at}`]: { [type]: { ...body, ...missing, order: direction(random) } } };
  };
  const sources = random.list(1, 3, sourceOf);
  return { composite: { sources, size: random.pick([1, 5, 20]), after: maybe(random, 0.5, () => after) } };
}

const ANYWHERE = [
  terms,
  terms,
  histogram,
  range,
  filters,
  (random, path) => ({ filter: filterIn(random, path) }),
  (random, path) => ({ missing: { field: anyField(random, path) } }),
];

const BUCKETS = {
  '': [
    ...ANYWHERE,
    dateHistogram,
    dateRange,
    (random) => ({ nested: { path: random.pick(['lines', 'lines', 'lines.parts']) } }),
  ],
  lines: [...ANYWHERE, () => ({ nested: { path: 'lines.parts' } }), () => ({ reverse_nested: {} })],
  'lines.parts': [...ANYWHERE, () => ({ reverse_nested: {} }), () => ({ reverse_nested: { path: 'lines' } })],
};

function aggregation(random, path, depth) {
  if (depth >= 3 || random.chance(0.15 + depth * 0.25)) return metric(random, path);
  const outermost = depth === 0 ? [composite, () => ({ global: {} })] : [];
  const node = random.pick([...BUCKETS[path], ...outermost])(random, path, depth);
  const scope = node.nested ?? node.reverse_nested;
  const inner = random.list(0, 2, () => aggregation(random, scope ? (scope.path ?? '') : path, depth + 1));
  return { ...node, aggs: { ...node.aggs, ...Object.fromEntries(inner.map((one, at) => [`a${at}`, one])) } };
}

export const aggregationsRequest = (random) => ({
  size: 0,
  query: query(random),
  post_filter: maybe(random, 0.1, () => filter(random)),
  aggs: { it: aggregation(random, '', 0) },
});
