import type { Tokenizer } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { JavaPattern } from '../java-regex/java-pattern.ts';

/** With `group` -1 the matches separate the tokens; otherwise that group of each match is a token. */
export function patternTokenizer(options: Options): Tokenizer {
  const pattern = JavaPattern.fromOptions(options, '\\W+');
  const group = options.integer('group', -1, -1);
  if (group > pattern.groupCount) throw options.error(`[group] is ${group}, but the pattern has ${pattern.groupCount}`);
  return (text, add, meter) => {
    const addUnlessEmpty = (start: number, end: number): void => {
      if (end > start) add(text.slice(start, end), start, end, 'word');
    };
    let rest = 0;
    for (const match = pattern.matcher(text, meter); match.find(); rest = match.end()) {
      if (group < 0) addUnlessEmpty(rest, match.start());
      else addUnlessEmpty(match.start(group), match.end(group));
    }
    if (group < 0) addUnlessEmpty(rest, text.length);
  };
}
