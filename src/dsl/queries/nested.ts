import { queryError } from '../../../base/errors.ts';
import { boolean, object, oneOf, string } from '../../../base/shapes.ts';
import { NONE } from '../../plan/plan.ts';
import { defineQuery, requireExpensiveQueries } from '../lowering/query-type.ts';

export const nested = defineQuery(
  () => ({
    path: string,
    query: object,
    score_mode: oneOf('avg', 'sum', 'min', 'max', 'none').default('avg'),
    ignore_unmapped: boolean.default(false),
    inner_hits: object.optional(),
  }),
  (params, context, compile) => {
    const { path } = params;
    requireExpensiveQueries('[joining]', context);
    if (params.inner_hits) context.checkInnerHits?.(params.inner_hits, path);
    if (!context.schema.isNested(path)) {
      if (context.schema.isObject(path)) throw queryError(`[nested] object under path [${path}] is not of nested type`);
      if (params.ignore_unmapped) return NONE;
      throw queryError(`[nested] failed to find nested object under path [${path}]`);
    }
    return {
      kind: 'nested',
      path,
      parentPath: context.nestedPath,
      query: compile(params.query, { ...context, nestedPath: path }),
      scoreMode: params.score_mode,
      innerHits: params.inner_hits,
    };
  },
);
