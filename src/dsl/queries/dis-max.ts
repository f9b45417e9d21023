import { fraction, LONG_LIST, object, oneOrMany } from '../../../base/shapes.ts';
import { bestOf } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';

export const disMax = defineQuery(
  () => ({ queries: oneOrMany(object, { max: LONG_LIST }), tie_breaker: fraction.default(0) }),
  (params, _context, compile) =>
    bestOf(
      params.queries.map((query) => compile(query)),
      params.tie_breaker,
    ),
);
