/** Documents with points: in towns, at the poles and the date line, on the edges of cells, and in every spelling. */
import { maybe } from '../random.js';

const TOWNS = [
  { lat: 59.91, lon: 10.75 },
  { lat: -16.8, lon: 179.95 },
  { lat: 0, lon: 0 },
  { lat: 89.9, lon: -40 },
  { lat: -33.45, lon: -70.67 },
];

const clamp = (value, limit) => Math.max(-limit, Math.min(limit, value));

export function point(random) {
  // These are kept exactly, and so can lie on the very edge of a box, a polygon or a cell.
  if (random.chance(0.2)) return { lat: random.integer(-4, 4) * 22.5, lon: random.integer(-4, 4) * 45 };
  const { lat, lon } = random.pick(TOWNS);
  const spread = random.pick([0, 1e-5, 0.01, 0.3, 5, 60]);
  const near = (degrees) => Number((degrees + (random.fraction() * 2 - 1) * spread).toFixed(7));
  const east = near(lon);
  return { lat: clamp(near(lat), 90), lon: east > 180 ? east - 360 : east };
}

const geohash = (random) => random.list(1, 12, () => random.pick('0123456789bcdefghjkmnpqrstuvwxyz')).join('');

export const asText = ({ lat, lon }) => `${lat},${lon}`;

/** In the spellings that the reference takes everywhere. */
export function spelled(random, { lat, lon } = point(random)) {
  if (random.chance(0.05)) return geohash(random);
  // Well-known text that is off the Earth, it refuses even where it is told to coerce.
  const wellKnown = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? [`POINT (${lon} ${lat})`] : [];
  return random.pick([{ lat, lon }, [lon, lat], asText({ lat, lon }), ...wellKnown]);
}

/** Often a turn or two off the Earth. */
export function strayPoint(random) {
  const { lat, lon } = point(random);
  return { lat: lat + random.pick([0, 0, 100, -180, 360]), lon: lon + random.pick([0, 0, 200, -360]) };
}

function inDocument(random) {
  const { lat, lon } = point(random);
  const rare = [{ type: 'Point', coordinates: [lon, lat] }, [lon, lat, 12], { lat: `${lat}`, lon: `${lon}` }];
  return random.chance(0.2) ? random.pick(rare) : spelled(random);
}

export const FIELDS = ['home', 'stops', 'loose'];

export const atlas = {
  definition: {
    settings: { number_of_shards: 1, number_of_replicas: 0, refresh_interval: -1 },
    mappings: {
      properties: {
        n: { type: 'integer' },
        kind: { type: 'keyword' },
        home: { type: 'geo_point' },
        stops: { type: 'geo_point' },
        loose: { type: 'geo_point', ignore_malformed: true, null_value: '12.5,-100' },
        visits: { type: 'nested', properties: { at: { type: 'geo_point' }, day: { type: 'integer' } } },
      },
    },
  },
  makeDocument: (random, n) => ({
    n,
    kind: random.pick(['inn', 'mill', 'pier']),
    home: maybe(random, 0.9, () => inDocument(random)),
    stops: random.list(0, 4, () => inDocument(random)),
    loose: random.pick([null, undefined, spelled(random, strayPoint(random)), inDocument(random)]),
    visits: random.list(0, 3, () => ({ day: random.integer(1, 7), at: random.list(0, 2, () => inDocument(random)) })),
  }),
  keepsSegments: true,
};
