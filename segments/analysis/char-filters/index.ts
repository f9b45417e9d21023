import type { CharFilter, Factories } from '../components.ts';

export const CHAR_FILTERS: Factories<CharFilter> = {};
