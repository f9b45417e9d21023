import { COST } from '../../../base/costs.ts';
import type { CharFilter } from '../components/components.ts';
import { EditedText } from '../components/edited-text.ts';
import { parseArrowRule } from '../components/escapes.ts';
import type { Options } from '../components/options.ts';
import { Trie } from '../components/trie.ts';

/** Replaces the longest key at each place. */
export function mappingFilter(options: Options): CharFilter {
  const rules = new Trie<string>();
  for (const rule of options.rules('mappings')) {
    const [key, value] = parseArrowRule(rule, options);
    const node = rules.at(key.split(''));
    if (node.value !== undefined) throw options.error(`[${key}] is mapped twice`);
    node.value = value;
  }
  return {
    normalizes: true,
    apply(text, meter) {
      const edited = new EditedText(text);
      for (let at = 0; at < text.length; ) {
        const { value, end, steps } = rules.longestMatch(text, at);
        if (steps > 1) meter.spend(steps * COST.interpreterStep);
        if (value !== undefined) edited.replace(at, end, value);
        at = Math.max(end, at + 1);
      }
      return edited;
    },
  };
}
