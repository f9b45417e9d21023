import { illegalArgument, SkerryError } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import type { PointField } from '../fields/field.ts';
import { expected, flag, updatable } from '../fields/parameters.ts';
import { isSettingOn } from '../fields/settings.ts';
import { columnValues, isOnEarth, MAX_POINTS_IN_ROW, type Point, wrappedPoint } from '../places/coordinates.ts';
import { geohashOf } from '../places/geohash.ts';
import { isCoordinates, readPoint, showPoint } from '../places/spellings.ts';
import { type FieldType, type Mapper, VALUE_PARAMETERS } from './field-type.ts';

export const geoPointType: FieldType = {
  parameters: {
    ...VALUE_PARAMETERS,
    null_value: { read: (value) => ({ ...readPoint(value) }) },
    ignore_malformed: updatable(flag()),
    ignore_z_value: updatable(flag()),
  },
  create(common, mapping, { settings }): Mapper<Point> {
    const isLenient = (mapping.ignore_malformed ?? isSettingOn(settings, 'mapping.ignore_malformed')) === true;

    function read(value: Json): Point {
      const point = readPoint(value, mapping.ignore_z_value !== false);
      if (isLenient || isOnEarth(point)) return wrappedPoint(point);
      throw expected('a latitude from -90 to 90 and a longitude from -180 to 180', value);
    }

    function readIfWellFormed(value: Json): Point | undefined {
      try {
        return read(value);
      } catch (error) {
        if (error instanceof SkerryError) return undefined;
        throw error;
      }
    }

    const field: PointField = {
      ...common,
      family: 'point',
      // No mapped field has two dots in a row.
      lonColumn: `${common.name}..lon`,
      show(value, format) {
        const point = readIfWellFormed(value);
        return point && showPoint(point, format);
      },
    };
    return {
      field,
      read,
      isOneValue: isCoordinates,
      mayIgnoreObjects: true,
      show: (point) => showPoint(point),
      forSubfields(value) {
        const point = readIfWellFormed(value ?? common.nullValue ?? null);
        return point ? [geohashOf(point)] : [];
      },
      index(points, entries) {
        if (!field.searchable && !field.docValues) return;
        if (points.length > MAX_POINTS_IN_ROW) {
          throw illegalArgument(`The field [${field.name}] may have at most ${MAX_POINTS_IN_ROW} points in a document`);
        }
        const { lats, lons } = columnValues(points);
        entries.push({ kind: 'numbers', field: field.name, values: lats });
        entries.push({ kind: 'numbers', field: field.lonColumn, values: lons });
      },
    };
  },
};
