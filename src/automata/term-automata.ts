/** Patterns that match whole terms: what `regexp`, `wildcard`, `prefix`, `fuzzy` and `automaton` look for. */

import { acceptsBytes, type ByteAutomaton, DEAD, type TermSelector } from '../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import type { Meter } from '../../base/meter.ts';
import { ByteDfa } from './byte-dfa.ts';
import { checkStateLimit, type StateLimit } from './determinize.ts';
import { type FuzzyOptions, LevenshteinAutomaton } from './levenshtein.ts';
import { requiredLiteral, requiredSuffix } from './needles.ts';
import { BYTES_PER_NFA_STATE, buildNfa } from './nfa.ts';
import { PatternCache } from './pattern-cache.ts';
import { SubsetAutomaton } from './subset-automaton.ts';
import { codePointsOf } from './syntax/char-set.ts';
import { reversedEnding } from './syntax/ending.ts';
import { ANY_TEXT, type Expression, sequence } from './syntax/expression.ts';
import { MAX_NFA_STATES, tooManyStates } from './syntax/limits.ts';
import { lower } from './syntax/lower.ts';
import { parseLucene } from './syntax/lucene.ts';
import type { ParseTree } from './syntax/parse-tree.ts';

export { parseFuzziness } from './levenshtein.ts';

export interface TermPattern {
  /** The same for two patterns only if they match the same terms, and find each equally near. */
  readonly name: string;
  readonly selector: TermSelector;
  matches(text: string): boolean;
  /** The same pattern, for a field that has no dictionary to select from. */
  expression(): Expression;
}

interface CaseOption {
  /** Of ASCII letters only, as in Lucene. */
  readonly caseInsensitive?: boolean;
}

interface RegexpOptions extends CaseOption {
  readonly flags?: string;
  readonly maxDeterminizedStates?: number;
}

const DEFAULT_MAX_STATES = 10_000;
/** No UTF-8 text holds this byte, so it sorts after everything that can follow a prefix. */
const PAST_UTF8 = 0xff;

export function regexpPattern(pattern: string, options: RegexpOptions, meter: Meter): TermPattern {
  const { flags, caseInsensitive, maxDeterminizedStates } = options;
  const key = JSON.stringify(['regexp', pattern, flags, caseInsensitive, maxDeterminizedStates]);
  const read = (): Expression => lower(parseLucene(pattern, { flags }), { ignoreAsciiCase: caseInsensitive });
  return cached({ name: key, description: `/${pattern}/` }, read, meter, maxDeterminizedStates);
}

export function treePattern(tree: ParseTree, maxDeterminizedStates: number | undefined, meter: Meter): TermPattern {
  const naming = { name: `tree ${JSON.stringify(tree)}`, description: 'automaton' };
  return bound(compile(lower(tree, {}), meter, maxDeterminizedStates), meter, naming);
}

export function wildcardPattern(pattern: string, { caseInsensitive }: CaseOption, meter: Meter): TermPattern {
  checkLength(pattern.length);
  const read = (): Expression => lower(parseWildcard(pattern), { ignoreAsciiCase: caseInsensitive });
  return cached({ name: `wildcard ${caseInsensitive} ${pattern}`, description: pattern }, read, meter);
}

export function prefixPattern(prefix: string, { caseInsensitive }: CaseOption, meter: Meter): TermPattern {
  const expression = (): Expression =>
    sequence([lower({ string: prefix }, { ignoreAsciiCase: caseInsensitive }), ANY_TEXT]);
  if (caseInsensitive) checkLength(prefix.length);
  if (caseInsensitive)
    return cached({ name: `any case prefix ${prefix}`, description: `${prefix}*` }, expression, meter);
  const first = toUtf8(prefix);
  const past = new Uint8Array(first.length + 1).fill(PAST_UTF8);
  past.set(first);
  return {
    name: `prefix ${prefix}`,
    selector: { type: 'range', lower: { term: first, inclusive: true }, upper: { term: past, inclusive: false } },
    matches: (text) => text.startsWith(prefix),
    expression,
  };
}

export function literalPattern(literal: string, { caseInsensitive }: CaseOption, meter: Meter): TermPattern {
  const expression = (): Expression => lower({ string: literal }, { ignoreAsciiCase: caseInsensitive });
  if (caseInsensitive) checkLength(literal.length);
  if (caseInsensitive) return cached({ name: `any case literal ${literal}`, description: literal }, expression, meter);
  return {
    name: `literal ${literal}`,
    selector: { type: 'list', terms: [toUtf8(literal)] },
    matches: (text) => text === literal,
    expression,
  };
}

export function fuzzyPattern(
  term: string,
  options: FuzzyOptions,
  meter: Meter,
): TermPattern & { distance(term: string): number } {
  const { maxEdits, prefixLength, transpositions } = options;
  checkLength(term.length);
  const automaton = new LevenshteinAutomaton(term, options);
  const key = `fuzzy ${maxEdits} ${prefixLength} ${transpositions} ${term}`;
  const compiled = cache.get(key, () => {
    const tree = { string: term, fuzziness: maxEdits, prefix_length: prefixLength, transpositions };
    const { length } = codePointsOf(term);
    const lengths =
      maxEdits > 0 && prefixLength === 0 ? ([Math.max(0, length - maxEdits), length + maxEdits] as const) : undefined;
    return new Compiled(lower(tree, {}), new ByteDfa(automaton), term.length, lengths);
  });
  const naming = { name: key, description: `${term}~${maxEdits}` };
  return { ...bound(compiled, meter, naming), distance: (other) => automaton.distance(other) };
}

/** Each character needs a state, so this refuses, before it is read, a text that would be refused after. */
function checkLength(characters: number): void {
  if (characters > MAX_NFA_STATES) throw tooManyStates();
}

/** As in Lucene, a final backslash is a plain one, and the empty pattern matches nothing. */
function parseWildcard(pattern: string): ParseTree {
  const parts = (pattern.match(/\*+|\\?./gsu) ?? []).map((token): ParseTree => {
    if (token.startsWith('*')) return { any_string: {} };
    if (token === '?') return { any_char: {} };
    return { string: token.length > 1 && token.startsWith('\\') ? token.slice(1) : token };
  });
  return parts.length > 0 ? { concatenation: parts } : { empty: {} };
}

/** Shared by requests, and so without a meter. */
class Compiled {
  readonly literal: Uint8Array | undefined;
  readonly suffix: Uint8Array;
  readonly ending: ReturnType<typeof reversedEnding>;

  constructor(
    readonly expression: Expression,
    readonly dfa: ByteDfa,
    private readonly nfaStates: number,
    readonly lengths?: readonly [least: number, most: number],
  ) {
    this.ending = reversedEnding(expression);
    this.literal = requiredLiteral(expression);
    this.suffix = requiredSuffix(expression);
  }

  get bytes(): number {
    return this.dfa.bytes + this.nfaStates * BYTES_PER_NFA_STATE;
  }
}

const cache = new PatternCache<Compiled>();

interface Naming {
  readonly name: string;
  readonly description: string;
}

function cached(naming: Naming, read: () => Expression, meter: Meter, maxStates?: number): TermPattern {
  const compiled = cache.get(naming.name, () => compile(read(), meter, maxStates));
  return bound(compiled, meter, naming);
}

function compile(expression: Expression, meter: Meter, maxStates = DEFAULT_MAX_STATES): Compiled {
  const limit: StateLimit = { states: maxStates, asLucene: true };
  const nfa = buildNfa(expression, limit, meter);
  const automaton = new SubsetAutomaton(nfa);
  checkStateLimit(nfa, automaton, limit, meter);
  return new Compiled(expression, new ByteDfa(automaton), nfa.states.length);
}

/** It has no limit on its states, since the pattern that its user wrote has passed that, and they are built as needed. */
function reversedAutomaton(expression: Expression, name: string, meter: Meter): ByteAutomaton {
  const { dfa } = cache.get(name, () => {
    const nfa = buildNfa(expression, { states: MAX_NFA_STATES, asLucene: false }, meter);
    return new Compiled(expression, new ByteDfa(new SubsetAutomaton(nfa)), nfa.states.length);
  });
  return new MeteredDfa(dfa, meter, name);
}

function bound(compiled: Compiled, meter: Meter, { name, description }: Naming): TermPattern {
  const { expression, dfa, literal, suffix, lengths, ending: backwards } = compiled;
  const automaton = new MeteredDfa(dfa, meter, name);
  const ending = backwards && {
    characters: backwards.characters,
    reversed: () => reversedAutomaton(backwards.expression, `reversed ${name}`, meter),
  };
  return {
    name,
    selector:
      dfa.start === DEAD
        ? { type: 'list', terms: [] }
        : { type: 'automaton', automaton, literal, suffix, lengths, ending, description },
    matches: (text) => acceptsBytes(automaton, toUtf8(text)),
    expression: () => expression,
  };
}

class MeteredDfa implements ByteAutomaton {
  readonly start: number;

  constructor(
    readonly known: ByteDfa,
    private readonly meter: Meter,
    readonly name: string,
  ) {
    this.start = known.start;
  }

  step(state: number, byte: number): number {
    return this.known.step(state, byte, this.meter);
  }

  accepts(state: number): boolean {
    return this.known.accepts(state);
  }
}
