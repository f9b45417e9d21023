import type { CharFilter, Factories } from '../components/components.ts';
import { htmlStripFilter } from './html-strip.ts';
import { mappingFilter } from './mapping.ts';
import { patternReplaceFilter } from './pattern-replace.ts';

export const CHAR_FILTERS: Factories<CharFilter> = {
  html_strip: htmlStripFilter,
  mapping: mappingFilter,
  pattern_replace: (options) => patternReplaceFilter(options),
};
