import { ALL, NONE } from '../../plan/plan.ts';
import { defineQuery } from '../lowering/query-type.ts';

const noParameters = () => ({});

export const matchAll = defineQuery(noParameters, () => ALL);
export const matchNone = defineQuery(noParameters, () => NONE);
