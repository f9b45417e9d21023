// The fuzzer's inputs: valid requests with one to three of their parts inflated. Each follows from a seed and its number.
import { Random } from '../../../scripts/differential/random.js';
import { inflate, placesIn } from './inflate.js';
import { routeSamples, sample } from './route-samples.js';
import { BUCKETS, HIT_OPTIONS, METRICS, PIPELINES, QUERIES, SEARCH_OPTIONS } from './search-samples.js';

/** Of a caller without a key. */
const BODY_BYTES = 2 ** 20;
/** Cloudflare takes a URL of 16 KB. */
const URL_BYTES = 16_000;
const EVERYTHING = { match: { body: { query: 'the night ferry', _name: 'name' } } };
const FORMATS = ['pretty=true', 'filter_path=**.hits.*,agg*.**.key,-**._id'];

const search = (body) => sample('POST /fuzz/_search', body);
const withMetric = (bucket, metric) => ({ by: { ...bucket, aggs: { ...bucket.aggs, metric } } });

/** Each part once. All are valid as they are. */
export const plainSamples = (tokens) => [
  ...routeSamples(tokens),
  ...QUERIES.map((query) => search({ query })),
  ...[...HIT_OPTIONS, ...SEARCH_OPTIONS].map((options) => search({ query: EVERYTHING, ...options })),
  ...[...METRICS, ...BUCKETS].map((one) => search({ aggs: { one } })),
  ...PIPELINES.map((aggs) => search({ aggs })),
];

/** Parts that multiply each other: hits by what each shows, buckets by what each holds. */
function combinedSample(random, tokens) {
  const { query, hit, size } = {
    query: random.pick(QUERIES),
    hit: random.pick(HIT_OPTIONS),
    size: random.pick([10, 10, 10, 100, 1000, 3000]),
  };
  const bucket = random.pick(BUCKETS);
  const aggregate = (aggs) => search({ size: 0, aggs });
  const route = () => random.pick(routeSamples(tokens));
  const onQuery = ['_count', '_explain/1', '_validate/query?explain=true', '_search?scroll=1m'];
  return random.pick([
    route,
    route,
    route,
    () => search({ query }),
    () => search({ query, size, ...hit }),
    () => search({ query: EVERYTHING, size, ...hit }),
    () => search({ query, size, ...random.pick(SEARCH_OPTIONS), ...(random.chance(0.3) && hit) }),
    () => sample(`POST /fuzz/${random.pick(onQuery)}`, { query }),
    () => aggregate(withMetric(bucket, random.pick(METRICS))),
    () => aggregate(random.chance(0.5) ? random.pick(PIPELINES) : withMetric(bucket, random.pick(BUCKETS))),
    () =>
      random.chance(0.5)
        ? aggregate(withMetric(bucket, { top_hits: { size: 3, ...hit } }))
        : sample('POST /fuzz/_msearch', [{}, { query, ...hit }]),
  ])();
}

/** As `{line, body}`, with the body as text. */
export function spell({ method, path, params, body }) {
  const steps = path.map((step) => encodeURIComponent(step).replaceAll('%2C', ',')).join('/');
  const query = new URLSearchParams(params).toString().replaceAll('%2C', ',');
  const text = Array.isArray(body) ? body.map((line) => `${JSON.stringify(line)}\n`).join('') : JSON.stringify(body);
  return { line: `${method} /${steps}${query && `?${query}`}`, body: text };
}

/** A third are near the limit, and the rest are spread evenly over the orders of magnitude. */
const roomWithin = (random, limit) =>
  Math.floor(random.chance(1 / 3) ? limit * (0.3 + 0.6 * random.fraction()) : 100 * (limit / 110) ** random.fraction());

function inflated(random, tokens) {
  const request = JSON.parse(JSON.stringify(combinedSample(random, tokens)));
  if (random.chance(0.15)) Object.assign(request.params, sample(`GET /?${random.pick(FORMATS)}`).params);
  const inBody = Array.isArray(request.body)
    ? [[request, 'body'], [request, 'body'], ...placesIn(request.body)]
    : placesIn(request.body);
  const inPath = placesIn(request.path).filter(([path, at]) => inBody.length === 0 || !path[at].startsWith('_'));
  const inUrl = [...inPath, ...placesIn(request.params)];
  const places = random.some([...inUrl, ...inBody, ...inBody], random.pick([1, 2, 3]));
  // Inner parts go first, and outer ones then repeat them.
  places.sort((a, b) => inBody.lastIndexOf(b) - inBody.lastIndexOf(a));
  for (const place of places) {
    const isInUrl = inUrl.includes(place);
    if (place[0][place[1]] === undefined) continue;
    inflate(random, place, roomWithin(random, (isInUrl ? URL_BYTES : BODY_BYTES) / places.length), isInUrl);
  }
  return spell(request);
}

/** `tokens` are what `fillIndex` gave. */
export function inputOf(seed, number, tokens) {
  const random = new Random(seed, number);
  for (;;) {
    const input = inflated(random, tokens);
    if (input.line.length <= URL_BYTES && Buffer.byteLength(input.body ?? '') <= BODY_BYTES) return input;
  }
}
