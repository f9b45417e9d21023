/** A geohash names a cell by halving longitudes and latitudes in turn, five times for each of its characters. */
import type { Numeric } from '../fields/parsed-document.ts';
import { type Box, latStep, lonStep, type Point } from './coordinates.ts';

export const MAX_GEOHASH_LENGTH = 12;
const ALPHABET = '0123456789bcdefghjkmnpqrstuvwxyz';

/** Undefined if it is no geohash. Characters beyond the twelfth are passed over. */
export function geohashBox(hash: string): Box | undefined {
  let [left, bottom, width, height] = [-180, -90, 360, 180];
  for (let bit = 0; bit < 5 * Math.min(hash.length, MAX_GEOHASH_LENGTH); bit++) {
    const digit = ALPHABET.indexOf(hash[Math.floor(bit / 5)]);
    if (digit < 0) return undefined;
    const half = (digit >> (4 - (bit % 5))) & 1;
    if (bit % 2 === 0) {
      width /= 2;
      left += half * width;
    } else {
      height /= 2;
      bottom += half * height;
    }
  }
  return hash === '' ? undefined : { left, bottom, right: left + width, top: bottom + height };
}

/** Puts a zero before each of the lowest 15 bits. */
function spread(bits: number): number {
  let spaced = bits & 0x7fff;
  spaced = (spaced | (spaced << 8)) & 0x00ff00ff;
  spaced = (spaced | (spaced << 4)) & 0x0f0f0f0f;
  spaced = (spaced | (spaced << 2)) & 0x33333333;
  return (spaced | (spaced << 1)) & 0x55555555;
}

/** The bits of the point's geohash. At full length they are signed, which gives the order that Elasticsearch shows. */
export function geohashCell(lat: number, lon: number, length: number): Numeric {
  const x = lonStep(lon) + 2 ** 31;
  const y = latStep(lat) + 2 ** 31;
  const high = (spread(x >>> 17) << 1) | spread(y >>> 17);
  const lowBits = 5 * length - 30;
  if (lowBits <= 0) return high >>> -lowBits;
  const low = ((spread(x >>> 2) << 1) | spread(y >>> 2)) >>> (30 - lowBits);
  if (5 * length <= 53) return high * 2 ** lowBits + low;
  return BigInt.asIntN(5 * MAX_GEOHASH_LENGTH, (BigInt(high) << BigInt(lowBits)) | BigInt(low));
}

export function spellGeohash(cell: Numeric, length: number): string {
  const digits = BigInt.asUintN(5 * length, BigInt(cell)).toString(32);
  return Array.from(digits.padStart(length, '0'), (digit) => ALPHABET[Number.parseInt(digit, 32)]).join('');
}

export const geohashOf = ({ lat, lon }: Point, length: number = MAX_GEOHASH_LENGTH): string =>
  spellGeohash(geohashCell(lat, lon, length), length);

/** Of the WGS 84 ellipsoid, in metres. */
const EQUATOR = 2 * Math.PI * 6_378_137;
const POLE_TO_POLE = Math.PI * 6_356_752.314245;

/** The length that Elasticsearch picks for cells no larger than this. It may be above the longest. */
export function geohashLengthFor(metres: number): number {
  const columns = Math.ceil(EQUATOR / (metres / (1 + POLE_TO_POLE / EQUATOR)));
  const halvings = Math.ceil(Math.log2(columns));
  // Two characters halve the longitudes five times, and the first of them three times.
  return Math.max(1, Math.ceil(halvings / 5) + Math.floor((halvings + 1) / 5));
}
