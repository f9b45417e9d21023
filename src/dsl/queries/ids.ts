import { COST } from '../../../base/costs.ts';
import { LONG_LIST, oneOrMany, string } from '../../../base/shapes.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { termList } from '../fields/values.ts';
import { defineQuery } from '../lowering/query-type.ts';

export const ids = defineQuery(
  () => ({ values: oneOrMany(string, { max: LONG_LIST }).default([]) }),
  ({ values }, { meter }) => {
    meter.spend(values.length * COST.term);
    return termList(ID_FIELD, values);
  },
);
