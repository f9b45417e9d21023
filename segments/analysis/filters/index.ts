import { lowercase } from '../case-folding.ts';
import { type Factories, type FilterContext, normalizingFilter, type TokenFilter } from '../components.ts';

export const FILTERS: Factories<TokenFilter, FilterContext> = {
  lowercase: () => normalizingFilter((term) => lowercase(term)),
};
