import { object } from '../../../base/shapes.ts';
import { constantScore } from '../combine.ts';
import { defineQuery } from '../query-type.ts';

export const constantScoreQuery = defineQuery(
  () => ({ filter: object }),
  ({ filter }, _context, compile) => constantScore(compile(filter)),
);
