/**
 * What a heading is called, as whole terms, so that `instant` can tell the section named for a word from those that
 * mention it. A term is the words of a name, run together. The shortest name also comes as it is written, after `=`.
 * Indexes depend on these terms, so the rules must not change.
 *
 *   Foreign Keys                 foreignkeys, =Foreign Keys
 *   json — Encoder and decoder   jsonencoderanddecoder, json, =json
 *   os.path.join(a, b)           ospathjoinab, ospathjoin, pathjoin, join, =join
 */
import type { Meter } from '../../../base/meter.ts';
import type { Tokenizer } from '../components/components.ts';
import { PART, typedWordsTokenizer, WORD } from './typed-words.ts';

/** A longer text is no name. */
const LONGEST_HEADING = 256;
const REMARK = /\s*[(（<[]|\s[-–—|]+\s|[:：]\s/;
const QUALIFIER = /\.|::|->|[#/\\]/g;

export const typedNamesTokenizer: Tokenizer = (text, add, meter) => {
  if (text.length > LONGEST_HEADING) return;
  const names = [text];
  const listed = (text.split(REMARK).find((part) => part !== '') ?? '').split(', ');
  for (const name of listed) {
    names.push(name);
    if (/\s/.test(name)) continue;
    for (const { 0: mark, index } of name.matchAll(QUALIFIER)) names.push(name.slice(index + mark.length));
  }
  const terms = new Set([...new Set(names)].map((name) => runTogether(name, meter)));
  terms.delete('');
  if (terms.size > 0) terms.add(asWritten(names[names.length - 1]));
  for (const [at, term] of [...terms].entries()) add(term, 0, text.length, WORD, at === 0 ? 1 : 0);
};

export const asWritten = (name: string): string => `=${name.trim()}`;

export function runTogether(name: string, meter: Meter): string {
  let term = '';
  let written = 0;
  typedWordsTokenizer(
    name,
    (word, start, end, type) => {
      // Bigrams overlap.
      if (type !== PART && end > written) term += start < written ? word.slice(written - start) : word;
      written = Math.max(written, end);
    },
    meter,
  );
  return term;
}
