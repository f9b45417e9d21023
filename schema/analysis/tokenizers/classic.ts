/** The standard tokenizer of Lucene before 3.1, which knows acronyms, companies, hosts and serial numbers. */
import { COST } from '../../../base/costs.ts';
import { lazy } from '../../../base/lazy.ts';
import type { SimpleFilter, Tokenizer } from '../components/components.ts';
import { codePointAt, widthOf } from '../unicode/characters.ts';
import { CLASSIC_CLASS_RUNS, CLASSIC_STATES, CLASSIC_TYPES } from '../unicode/tables.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, WordScanner } from './standard.ts';

const classicScanner = lazy(() => new WordScanner(CLASSIC_TYPES, CLASSIC_CLASS_RUNS, CLASSIC_STATES));

/** A token that is too long is not cut, but left out. */
export function classicTokenizer(maxLength: number = DEFAULT_MAX_TOKEN_LENGTH): Tokenizer {
  return (text, add, meter, leaveGap) => {
    const scanner = classicScanner();
    for (let start = 0; start < text.length; ) {
      const end = scanner.scan(text, start, text.length);
      // What looks like the start of an address is scanned again from each of its parts.
      if (scanner.reached > end + 1) meter.spend((scanner.reached - end) * COST.automatonStep);
      if (end - start > maxLength) leaveGap?.();
      else if (end > start) {
        const hasDot = scanner.type === '<HOST_AND_DOT>';
        add(text.slice(start, hasDot ? end - 1 : end), start, end, hasDot ? '<HOST>' : scanner.type);
      }
      start = end > start ? end : start + widthOf(codePointAt(text, start));
    }
  };
}

/** Takes the dots out of that tokenizer's acronyms, and `'s` off its words. */
export const classicFilter: SimpleFilter = {
  accept(token) {
    if (token.type === '<ACRONYM>') token.term = token.term.replaceAll('.', '');
    if (token.type === '<APOSTROPHE>') token.term = token.term.replace(/'[sS]$/, '');
    return true;
  },
};
