/** The tiles of web maps: at each zoom level, a Mercator map is cut into twice as many columns and rows. */
import type { Numeric } from '../fields/parsed-document.ts';
import { RADIANS_PER_DEGREE } from './distance.ts';
import { cosine } from './trigonometry.ts';

export const MAX_ZOOM = 29;

/** The bits of the column, and then of the row. Points beyond the map, near the poles, are in its outer rows. */
export function tileCell(lat: number, lon: number, zoom: number): Numeric {
  const tiles = 2 ** zoom;
  const sine = cosine(Math.PI / 2 - lat * RADIANS_PER_DEGREE);
  const x = tileAt((lon + 180) / 360, tiles);
  const y = tileAt(0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI), tiles);
  return 2 * zoom <= 53 ? x * tiles + y : (BigInt(x) << BigInt(zoom)) | BigInt(y);
}

const tileAt = (share: number, tiles: number): number => Math.max(0, Math.min(tiles - 1, Math.floor(share * tiles)));

export function spellTile(cell: Numeric, zoom: number): string {
  const tiles = BigInt(2 ** zoom);
  return `${zoom}/${BigInt(cell) / tiles}/${BigInt(cell) % tiles}`;
}
