/** Cuts what was typed into words, and each word into the terms that an analyzer makes of it. */
import { lazy } from '../../../base/lazy.ts';
import type { Token } from '../../../schema/analysis/components/analyzer.ts';
import { BIGRAM, isUnspaced, PART } from '../../../schema/analysis/instant/typed-words.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import type { FieldGroup } from './fields.ts';

export interface TypedWord {
  readonly text: string;
  /** Whether the text ends within it. */
  readonly isUnfinished: boolean;
}

export interface TypedTerm {
  readonly text: string;
  /** What the analyzer puts in the same place. */
  readonly synonyms: readonly string[];
  readonly position: number;
  readonly isUnfinished: boolean;
}

/** A page has a name if it has the whole, or the parts in a row. One of the two may be lacking. */
export interface TypedName {
  readonly whole?: TypedTerm;
  readonly parts: readonly TypedTerm[];
}

export interface Reading {
  readonly group: FieldGroup;
  readonly names: readonly TypedName[];
  readonly positions: number;
}

const HAS_WORD = /[\p{L}\p{N}]/u;
const segmenter = lazy(() => new Intl.Segmenter('und', { granularity: 'word' }));

export function typedWords(text: string): TypedWord[] {
  const words = text
    .split(/\s+/)
    .flatMap(cutUnspaced)
    .filter((word) => HAS_WORD.test(word));
  const endsWithinWord = text === text.trimEnd();
  return words.map((word, at) => ({ text: word, isUnfinished: endsWithinWord && at === words.length - 1 }));
}

/** Cuts scripts that have no spaces. Their words are looked for anywhere in a text, so a wrong cut loses no page. */
function cutUnspaced(text: string): string[] {
  if (![...text].some(isUnspaced)) return [text];
  const words: string[] = [];
  for (const { segment } of segmenter().segment(text)) {
    const last = words.at(-1);
    if (last === undefined || isUnspaced(segment) || isUnspaced(last)) words.push(segment);
    else words[words.length - 1] += segment;
  }
  return words;
}

const ELISION_OR_POSSESSIVE =
  /^(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|[dn]ell|all|dall|sull|un)['’](?=\p{L}{2})|(?<=\p{L})['’]s?$/giu;

export function readWord(word: TypedWord, group: FieldGroup, { meter }: QueryContext): Reading {
  const text = group.splitsNames ? word.text.replace(ELISION_OR_POSSESSIVE, '') : word.text;
  const { tokens, endPosition: positions } = group.analyzer.stream(text, meter);
  const termOf = ({ term, position, end }: Token, synonyms: readonly Token[] = []): TypedTerm => ({
    text: term,
    synonyms: synonyms.map((token) => token.term),
    position,
    isUnfinished: word.isUnfinished && end === text.length,
  });
  if (group.splitsNames) return { group, positions, names: namesOf(tokens, termOf) };

  const terms = byPosition(tokens).map(([first, ...others]) => termOf(first, others));
  // Most analyzers give a term for each character of such a word.
  const isOneWord = isUnspaced(text) && terms.length > 1;
  return { group, positions, names: isOneWord ? [{ parts: terms }] : terms.map((whole) => ({ whole, parts: [] })) };
}

function namesOf(tokens: readonly Token[], termOf: (token: Token) => TypedTerm): TypedName[] {
  if (tokens.length > 0 && isUnspaced(tokens[0].term)) {
    const bigrams = tokens.filter(({ type }) => type === BIGRAM).map((token) => termOf(token));
    // A lone character is the start of a bigram.
    const whole = bigrams[0] ?? { ...termOf(tokens[0]), isUnfinished: true };
    return [bigrams.length > 1 ? { parts: bigrams } : { whole, parts: [] }];
  }
  const names: { whole: TypedTerm; parts: TypedTerm[] }[] = [];
  for (const token of tokens) {
    if (token.type === PART) names[names.length - 1].parts.push(termOf(token));
    else names.push({ whole: termOf(token), parts: [] });
  }
  return names;
}

/** In each place, the text's own token comes first. Of synonyms of several words, only what was typed is kept. */
function byPosition(tokens: readonly Token[]): Token[][] {
  const isGraph = tokens.some(({ positionLength }) => positionLength > 1);
  const [synonyms, own] = [true, false].map((wanted) => tokens.filter(({ type }) => (type === 'SYNONYM') === wanted));
  const places = new Map<number, Token[]>();
  for (const token of isGraph && own.length > 0 ? own : [...own, ...synonyms]) {
    places.set(token.position, [...(places.get(token.position) ?? []), token]);
  }
  return [...places.values()].sort(([a], [b]) => a.position - b.position);
}

export const termsOf = ({ whole, parts }: TypedName): readonly TypedTerm[] => (whole ? [whole, ...parts] : parts);
