/** A polygon has straight edges on a map of latitudes and longitudes, so it never crosses the date line. */
import type { Box, Point } from './coordinates.ts';

export function boxOfPolygon(corners: readonly Point[]): Box {
  const [lats, lons] = [corners.map(({ lat }) => lat), corners.map(({ lon }) => lon)];
  return { bottom: Math.min(...lats), top: Math.max(...lats), left: Math.min(...lons), right: Math.max(...lons) };
}

/** A point is inside if it is on an edge, or if an odd number of edges lie east of it. */
export function isInPolygon(corners: readonly Point[], lat: number, lon: number): boolean {
  let isInside = false;
  for (let at = 0, from = corners[corners.length - 1]; at < corners.length; from = corners[at++]) {
    const to = corners[at];
    if ((lat < from.lat && lat < to.lat) || (lat > from.lat && lat > to.lat)) continue;
    // Above 0 if the point is to the left of one who walks along the edge.
    const side = (to.lon - from.lon) * (lat - from.lat) - (lon - from.lon) * (to.lat - from.lat);
    if (side === 0 && lon >= Math.min(from.lon, to.lon) && lon <= Math.max(from.lon, to.lon)) return true;
    const passesLatitude = from.lat > lat !== to.lat > lat;
    if (passesLatitude && side > 0 === to.lat > from.lat) isInside = !isInside;
  }
  return isInside;
}
