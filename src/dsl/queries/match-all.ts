import { ALL, NONE } from '../../search/plan.ts';
import { defineQuery } from '../query-type.ts';

const noParameters = () => ({});

export const matchAll = defineQuery(noParameters, () => ALL);
export const matchNone = defineQuery(noParameters, () => NONE);
