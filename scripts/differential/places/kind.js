/** `--kind places`: queries, scores, sorts and aggregations of points. */
import { queries } from '../queries/kind.js';
import { maybe } from '../random.js';
import { compare } from '../results/compare.js';
import { asText, atlas, FIELDS, point, spelled, strayPoint } from './atlas.js';

const UNITS = ['m', 'km', 'mi', 'yd', 'ft', 'nmi', 'cm'];
const DISTANCES = [1, '2m', '900yd', '1.5km', '30mi', '400km', '2000NM', '9000kilometers', '19000km', '30000km'];

function box(random, corner = point) {
  const [a, b] = [corner(random), corner(random)];
  const [top, bottom, left, right] = [Math.max(a.lat, b.lat), Math.min(a.lat, b.lat), a.lon, b.lon];
  const at = (lat, lon) => spelled(random, { lat, lon });
  return random.pick([
    { top, bottom, left, right },
    { top_left: at(top, left), bottom_right: at(bottom, right) },
    { top_right: at(top, right), bottom_left: at(bottom, left) },
    { wkt: `BBOX (${left}, ${right}, ${top}, ${bottom})` },
  ]);
}

function area(random, field) {
  const strays = random.chance(0.1);
  const corner = strays ? strayPoint : point;
  const place = () => spelled(random, corner(random));
  const options = { validation_method: maybe(random, strays ? 0.8 : 0.1, () => 'COERCE') };
  return random.pick([
    { geo_distance: { [field]: place(), distance: random.pick(DISTANCES), ...options } },
    { geo_bounding_box: { [field]: box(random, corner), ...options } },
    { geo_polygon: { [field]: { points: random.list(3, 7, place) }, ...options } },
  ]);
}

function filter(random) {
  if (random.chance(0.15)) return { nested: { path: 'visits', score_mode: 'sum', query: area(random, 'visits.at') } };
  const one = () => area(random, random.pick(FIELDS));
  return random.chance(0.8) ? one() : { bool: { should: [one(), one()], must_not: random.list(0, 1, one) } };
}

function scored(random) {
  const [field, origin] = [random.pick(FIELDS), spelled(random)];
  if (random.chance(0.4)) {
    return { distance_feature: { field, origin, pivot: `${random.pick(DISTANCES)}`, boost: random.pick([1, 2.5]) } };
  }
  const curve = {
    [field]: {
      origin,
      scale: random.pick(DISTANCES),
      ...random.options(0.4, { offset: DISTANCES, decay: [0.1, 0.9] }),
    },
    ...random.options(0.5, { multi_value_mode: ['min', 'max', 'avg', 'sum'] }),
  };
  return { function_score: { [random.pick(['gauss', 'exp', 'linear'])]: curve } };
}

function sorted(random) {
  const isNested = random.chance(0.2);
  const days = maybe(random, 0.5, () => ({ range: { 'visits.day': { gte: random.integer(1, 7) } } }));
  const distance = {
    [isNested ? 'visits.at' : random.pick(FIELDS)]: random.list(1, 3, () => spelled(random)),
    nested: isNested ? { path: 'visits', filter: days } : undefined,
    ...random.options(0.4, {
      order: ['asc', 'desc'],
      unit: UNITS,
      distance_type: ['arc', 'plane'],
      // The reference has no median of nested values.
      mode: ['min', 'max', 'avg', isNested ? 'avg' : 'median'],
    }),
  };
  // For the nearest point in metres, the reference measures an arc whatever it is asked.
  if (distance.distance_type === 'plane' && (distance.unit ?? 'm') === 'm') distance.unit = 'km';
  return {
    size: random.pick([1, 5, 20]),
    sort: [{ _geo_distance: distance }, 'n'],
    search_after: maybe(random, 0.2, () => [random.pick([0, 10, 5000, 1e6]), 0]),
    docvalue_fields: maybe(random, 0.2, () => [random.pick(FIELDS)]),
    fields: maybe(random, 0.2, () => [
      { field: random.pick(['home', 'stops']), format: random.pick(['geojson', 'wkt']) },
    ]),
  };
}

/** The reference miscounts rings that are not in order. */
function rings(random) {
  const bound = () => random.pick([0.5, 10, 1000, 5000, 1e5, 1e7]);
  const ranges = random.list(1, 4, () => ({ from: maybe(random, 0.7, bound), to: maybe(random, 0.7, bound) }));
  return ranges
    .filter(({ from = 0, to = Infinity }) => from < to)
    .sort((a, b) => (a.from ?? 0) - (b.from ?? 0) || (a.to ?? 1e99) - (b.to ?? 1e99));
}

function aggregation(random, fields, depth) {
  const source = { field: random.pick(fields), missing: maybe(random, 0.15, () => asText(point(random))) };
  const grid = random.options(0.5, { size: [1, 3, 20], bounds: () => box(random) });
  const metrics = [
    { geo_bounds: { ...source, ...random.options(0.4, { wrap_longitude: [true, false] }) } },
    { geo_centroid: source },
    { value_count: { field: source.field } },
  ];
  if (depth === 0 || random.chance(0.2)) return random.pick(metrics);
  const units = random.options(0.5, { unit: UNITS, distance_type: ['arc', 'plane'] });
  const buckets = random.pick([
    { geo_distance: { ...source, ...units, origin: asText(point(random)), ranges: rings(random) } },
    {
      geohash_grid: {
        ...source,
        ...grid,
        precision: random.pick([random.integer(1, 12), `${random.integer(1, 3000)}${random.pick(['m', 'km'])}`]),
      },
    },
    { geotile_grid: { ...source, ...grid, precision: random.integer(0, 29) } },
    random.pick([{ terms: { field: 'kind' } }, { missing: { field: source.field } }]),
  ]);
  const inner = maybe(random, 0.5, () => aggregation(random, fields, depth - 1));
  // The reference fails on the bounds of an empty bucket that follows all those with documents.
  const fails = inner?.geo_bounds && (buckets.geo_distance || buckets.missing);
  return { ...buckets, aggs: inner && !fails ? { inner } : undefined };
}

function aggregated(random) {
  const inVisits = () => ({ nested: { path: 'visits' }, aggs: { inner: aggregation(random, ['visits.at'], 1) } });
  return { size: 0, aggs: { outer: random.chance(0.15) ? inVisits() : aggregation(random, FIELDS, 2) } };
}

function request(random) {
  if (random.chance(0.5)) return { query: random.chance(0.7) ? filter(random) : scored(random) };
  const results = random.chance(0.4) ? sorted(random) : aggregated(random);
  return { query: maybe(random, 0.3, () => filter(random)), _source: false, ...results };
}

const isOnlyQuery = (body) => body.sort === undefined && body.aggs === undefined;

export const places = {
  corpus: atlas,
  generate: (random) => JSON.parse(JSON.stringify(request(random))),
  forReference: (body) => (isOnlyQuery(body) ? queries.forReference(body) : body),
  compare: (body, ...rest) => (isOnlyQuery(body) ? queries.compare : compare)(body, ...rest),
};
