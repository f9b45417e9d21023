import { COST } from '../../../base/costs.ts';
import { illegalArgument, queryError } from '../../../base/errors.ts';
import { object, oneOf, parseShape } from '../../../base/shapes.ts';
import { type Box, isInBox, latStep, lonStep, storedLat, storedLon } from '../../../schema/places/coordinates.ts';
import { readBox } from '../../../schema/places/spellings.ts';
import { defineAreaQuery, type Validation } from '../places/area-query.ts';

export const geoBoundingBox = defineAreaQuery(
  // `type` picks a way of searching, and cannot change an answer.
  () => ({ type: oneOf('memory', 'indexed').optional() }),
  (place, _params, validation) => {
    const box = checkedBox(readBox(parseShape(object, place, 'geo_bounding_box')), validation);
    // Points on the far edges of the map are kept one step short of them. As in Lucene, an edge alone holds none.
    const bottom = box.bottom === 90 ? 90 : Math.min(box.bottom, storedLat(latStep(90)));
    const farLeft = box.right < 180 ? -180 : 180;
    const left = box.left === 180 ? farLeft : Math.min(box.left, storedLon(lonStep(180)));
    const stored = { ...box, bottom, left };
    return { box: stored, nanos: COST.scriptOperation, has: (lat, lon) => isInBox(stored, lat, lon) };
  },
);

function checkedBox({ top, bottom, left, right }: Box, { check, coerces }: Validation): Box {
  if (top <= bottom) throw illegalArgument(`The top of a box, [${top}], must be above its bottom, [${bottom}]`);
  if (left === right) throw illegalArgument(`The left and right edges of a box cannot both be [${left}]`);
  const [first, last] = [check({ lat: top, lon: left }), check({ lat: bottom, lon: right })];
  if (first.lat < last.lat)
    throw queryError('Once it is brought past the pole, the top of the box is below its bottom');
  const goesRound = coerces && right > left && (right - left) % 360 === 0;
  return { top: first.lat, bottom: last.lat, left: goesRound ? -180 : first.lon, right: goesRound ? 180 : last.lon };
}
