import { json } from '../../../base/shapes.ts';
import { numberScript } from '../../script/document-script.ts';
import { defineQuery, requireExpensiveQueries } from '../lowering/query-type.ts';
import { rowsWhere } from '../scoring/script.ts';

export const script = defineQuery(
  () => ({ script: json }),
  (params, context) => {
    requireExpensiveQueries('[script]', context);
    return rowsWhere(numberScript(params.script, context, { gives: 'boolean' }), context);
  },
);
