/** The points of a `geo_point` field, and distances to them. */
import { COST } from '../../../base/costs.ts';
import { javaDouble } from '../../../base/java-double.ts';
import type { Json } from '../../../base/json.ts';
import type { Point } from '../../../schema/places/coordinates.ts';
import { arcDistance, DISTANCE_NANOS, DISTANCE_TYPES, readDistance } from '../../../schema/places/distance.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import { asDouble } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { arrayOf, asString, double, Instance, type Sequence, type Value, wrongType } from '../values/value.ts';
import { firstValue } from './documents.ts';
import { DECAYS } from './numbers.ts';
import { type Method, type Methods, rowsOf, type Static, type Statics } from './table.ts';

export class GeoPoint extends Instance implements Point {
  readonly type = 'GeoPoint';

  constructor(
    readonly lat: number,
    readonly lon: number,
  ) {
    super();
  }

  override text(): string {
    return `${javaDouble(this.lat)}, ${javaDouble(this.lon)}`;
  }

  override json(): Json {
    return { lat: this.lat, lon: this.lon };
  }
}

const asPoint = (value: Value): Point => (value instanceof GeoPoint ? value : wrongType(value, 'a point'));

function textOfPlace(run: Run, text: Value): string {
  run.spend(COST.formattedValue + asString(text).length * COST.character);
  return asString(text);
}

export const pointMethods = (): Methods<GeoPoint> => ({
  'getLat/0': (_run, { lat }) => double(lat),
  'getLon/0': (_run, { lon }) => double(lon),
});

/** As in Elasticsearch, all but the lists are about a document's first point. */
export const pointValuesMethods = (): Methods<Sequence> => ({
  ...rowsOf<keyof Point, Method<Sequence>>({ Lat: 'lat', Lon: 'lon' }, (name, axis) => ({
    [`get${name}/0`]: (_run, self) => double(asPoint(firstValue(self))[axis]),
    [`get${name}s/0`]: (run, { items }) => {
      run.allocateItems(items.length);
      return arrayOf(
        'double',
        items.map((item) => double(asPoint(item)[axis])),
      );
    },
  })),
  ...rowsOf<typeof arcDistance, Method<Sequence>>(DISTANCE_TYPES, (name, measure) => {
    const distance: Method<Sequence> = (run, self, lat, lon) => {
      run.spend(DISTANCE_NANOS);
      return double(measure(asPoint(firstValue(self)), asDouble(lat), asDouble(lon)));
    };
    return {
      [`${name}Distance/2`]: distance,
      [`${name}DistanceWithDefault/3`]: (run, self, lat, lon, fallback) =>
        self.items.length === 0 ? double(asDouble(fallback)) : distance(run, self, lat, lon),
    };
  }),
});

export const pointStatics = (): Statics =>
  rowsOf<(typeof DECAYS)[string], Static>(DECAYS, (shape, curve) => ({
    [`decayGeo${shape}/5`]: (run, origin, scale, offset, decay, value) => {
      const { lat, lon } = asPoint(value);
      const [width, plateau] = [scale, offset].map((length) => readDistance(textOfPlace(run, length)));
      const distance = arcDistance(readPoint(textOfPlace(run, origin)), lat, lon);
      return double(curve(Math.max(0, distance - plateau), width, asDouble(decay)));
    },
  }));
