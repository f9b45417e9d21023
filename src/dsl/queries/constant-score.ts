import { object } from '../../../base/shapes.ts';
import { constantScore } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';

export const constantScoreQuery = defineQuery(
  () => ({ filter: object }),
  ({ filter }, _context, compile) => constantScore(compile(filter)),
);
