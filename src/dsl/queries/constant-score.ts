import { constantScore } from '../combine.ts';
import { defineQuery } from '../query-type.ts';
import { object } from '../shapes.ts';

export const constantScoreQuery = defineQuery(
  () => ({ filter: object }),
  ({ filter }, _context, compile) => constantScore(compile(filter)),
);
