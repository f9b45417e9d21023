import { nonNegativeFloat, object } from '../../../base/shapes.ts';
import { rescored } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';

export const boosting = defineQuery(
  () => ({ positive: object, negative: object, negative_boost: nonNegativeFloat }),
  (params, context, compile) =>
    rescored(compile(params.positive), context, {
      functions: [{ filter: compile(params.negative), weight: params.negative_boost }],
      boostsResult: true,
    }),
);
