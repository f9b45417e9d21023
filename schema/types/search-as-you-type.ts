/** Text with subfields of its runs of 2 to 4 words (`._2gram`, ...) and of their beginnings (`._index_prefix`). */
import type { Token, TokenStream } from '../analysis/components/analyzer.ts';
import { addToken, expandingFilter, type StreamFilter } from '../analysis/components/components.ts';
import { gramsOf } from '../analysis/components/grams.ts';
import type { TextField } from '../fields/field.ts';
import { integer } from '../fields/parameters.ts';
import type { FieldType } from './field-type.ts';
import { ANALYZED_PARAMETERS, textField, textMapper } from './text.ts';

const MAX_PREFIX_LENGTH = 20;

/** Runs of exactly `size` words. A removed word, and each of the `padding` words after the last, is an empty one. */
const fixedShingles = (size: number, padding = 0): StreamFilter => ({
  rewrite(stream: TokenStream) {
    const startingAt = new Map<number, Token[]>();
    for (const token of stream.tokens)
      startingAt.set(token.position, [...(startingAt.get(token.position) ?? []), token]);
    const tokens: Token[] = [];
    const extend = (shingle: Token, words: number, position: number): void => {
      const next = startingAt.get(position);
      if (words === size) addToken(tokens, shingle);
      else if (next) {
        for (const { term, end, positionLength } of next) {
          extend({ ...shingle, term: `${shingle.term} ${term}`, end }, words + 1, position + positionLength);
        }
      } else if (position < stream.endPosition + padding) {
        extend({ ...shingle, term: `${shingle.term} ` }, words + 1, position + 1);
      }
    };
    for (const first of stream.tokens) {
      extend({ ...first, type: 'shingle', positionLength: 1 }, 1, first.position + first.positionLength);
    }
    return { ...stream, tokens };
  },
});

const PREFIXES = expandingFilter(({ term }) => {
  const grams = gramsOf(term, { min: 1, max: MAX_PREFIX_LENGTH, edge: true });
  const prefixes = Array.from(grams, ([, end]) => term.slice(0, end));
  return prefixes.at(-1) === term ? prefixes : [...prefixes, term];
});

export const searchAsYouTypeType: FieldType = {
  parameters: { ...ANALYZED_PARAMETERS, max_shingle_size: integer(2, 4) },
  shownDefaults: { doc_values: false, max_shingle_size: 3 },
  create(common, mapping, { analysis }) {
    const maxSize = Number(mapping.max_shingle_size);
    const prefixField = `${common.name}._index_prefix`;
    const words = { ...textField(common, mapping, analysis), shingleSize: 1, prefixField };
    const shingled = (size: number): TextField => ({
      ...words,
      name: `${common.name}._${size}gram`,
      stored: false,
      subfields: [],
      copyTo: [],
      shingleSize: size,
      analyzer: words.analyzer.followedBy(fixedShingles(size)),
      searchAnalyzer: words.searchAnalyzer.followedBy(fixedShingles(size)),
      searchQuoteAnalyzer: words.searchQuoteAnalyzer.followedBy(fixedShingles(size)),
    });
    const prefixes: TextField = {
      ...shingled(maxSize),
      name: prefixField,
      layout: { ...words.layout, norms: false },
      searchQuoteAnalyzer: words.searchQuoteAnalyzer,
      analyzer: words.analyzer.followedBy(fixedShingles(maxSize, maxSize - 1), PREFIXES),
    };
    const shingles = Array.from({ length: maxSize - 1 }, (_, i) => shingled(i + 2));
    const companions = [...shingles, prefixes];
    const subfields = [...companions.map(({ name }) => name), ...common.subfields];
    return { ...textMapper({ ...words, subfields }), companions: companions.map(textMapper) };
  },
};
