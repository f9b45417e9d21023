import { oneOrMany, string } from '../../../base/shapes.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { termList } from '../fields/values.ts';
import { defineQuery } from '../lowering/query-type.ts';

const NANOS_PER_ID = 500;

export const ids = defineQuery(
  () => ({ values: oneOrMany(string).default([]) }),
  ({ values }, { meter }) => {
    meter.spend(values.length * NANOS_PER_ID);
    return termList(ID_FIELD, values);
  },
);
