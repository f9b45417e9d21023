/** Patterns that are looked for anywhere in a text. */

import type { Meter } from '../../base/meter.ts';
import type { GramQuery } from '../../segments/grams/gram-query.ts';
import { checkStateLimit, type StateLimit } from './determinize.ts';
import { allOf, gramCount } from './gram-algebra.ts';
import { extractGrams, type GramOptions } from './gram-extraction.ts';
import { type NeedleFinder, needleFinder } from './needles.ts';
import { buildNfa } from './nfa.ts';
import { PatternCache } from './pattern-cache.ts';
import { DfaSource } from './search-dfa.ts';
import { type MatchChoice, type Span, SpanFinder } from './spans.ts';
import { SubsetAutomaton } from './subset-automaton.ts';
import {
  ANY_TEXT,
  anchor,
  type Expression,
  hasAnchor,
  hasValueAnchor,
  isAnyText,
  itemsOf,
  leastLength,
  maySpanLines,
  sequence,
} from './syntax/expression.ts';
import { SIMPLE_FOLDING } from './syntax/folding.ts';
import { parseGrep } from './syntax/grep.ts';
import { lower } from './syntax/lower.ts';
import { type LuceneOptions, parseLucene } from './syntax/lucene.ts';
import { type LineOptions, parseRipgrep } from './syntax/ripgrep.ts';

interface TextPatternOptions extends LineOptions {
  readonly syntax: 'lucene' | 'grep' | 'ripgrep';
  readonly anchors: LuceneOptions['anchors'];
  readonly flags?: string;
  readonly ignoreCase: boolean;
  readonly language: string | undefined;
  readonly maxDeterminizedStates: number;
}

/**
 * `A.*B` matches if `B` matches anywhere after the first match of `A` has ended. So its two stages are looked for
 * in turn, and each can skip the text that cannot hold it.
 */
export interface Stage {
  readonly expression: Expression;
  /** What a match begins with, as far as that is sure to lie within one line. Lines without it can be skipped. */
  readonly head: Expression;
  readonly staysInLine: boolean;
  readonly findNeedle: NeedleFinder | undefined;
  readonly states: DfaSource;
}

export interface StageGrams {
  /** Held by every value that matches. */
  readonly whole: GramQuery;
  /** Held by every line on which the stage begins to match. The same object as `whole` if they cannot differ. */
  readonly head: GramQuery;
}

/** Held by every value that matches. */
export const valueGrams = (stages: readonly StageGrams[]): GramQuery =>
  allOf(
    stages.map(({ whole }) => whole),
    false,
  );

export const NO_GRAMS_REASON = 'a match need not have a whole gram of known characters, such as three letters in a row';
export const DEFAULT_MAX_SEARCH_STATES = 20_000;

/** A `wildcard` field asks for two sizes. */
const MOST_KEPT_GRAMS = 4;
const BYTES_PER_GRAM = 60;

/** Each stage costs a pass over the gram index. */
const MOST_STAGES = 4;

/** Shared by requests, and so without a meter. */
export class TextPattern {
  readonly stages: readonly Stage[];
  private spanFinder: SpanFinder | undefined;
  private readonly keptGrams = new Map<string, readonly StageGrams[]>();
  private gramBytes = 0;

  constructor(
    readonly expression: Expression,
    private readonly limit: StateLimit,
    meter: Meter,
    private readonly choice: MatchChoice = 'longest',
  ) {
    this.stages = splitAtGaps(expression).map((part) => stageOf(part, limit, meter));
  }

  get bytes(): number {
    return this.stages.reduce((sum, { states }) => sum + states.bytes, this.gramBytes + (this.spanFinder?.bytes ?? 0));
  }

  /** No stage can match a line break. */
  get stagesStayInLine(): boolean {
    return this.stages.every(({ staysInLine }) => staysInLine);
  }

  /** Whether a line holds a match does not depend on the other lines. */
  get judgesLinesAlone(): boolean {
    return !maySpanLines(this.expression) && !hasValueAnchor(this.expression);
  }

  /** One for each stage. */
  grams(options: GramOptions, meter: Meter): readonly StageGrams[] {
    const key = `${options.gramSize} ${options.maxExpand} ${options.language}`;
    const known = this.keptGrams.get(key);
    if (known) return known;
    const grams = this.stages.map(({ expression, head }) => {
      const whole = extractGrams(expression, options, meter);
      return { whole, head: head === expression ? whole : extractGrams(head, options, meter) };
    });
    if (this.keptGrams.size === MOST_KEPT_GRAMS) {
      this.keptGrams.clear();
      this.gramBytes = 0;
    }
    for (const { whole, head } of grams) this.gramBytes += (gramCount(whole) + gramCount(head)) * BYTES_PER_GRAM;
    this.keptGrams.set(key, grams);
    return grams;
  }

  /** The leftmost matches that do not overlap, the empty ones included. */
  spans(text: string, meter: Meter, most = Infinity): Span[] {
    const spans: Span[] = [];
    for (const span of this.eachSpan(text, meter)) if (spans.push(span) >= most) break;
    return spans;
  }

  eachSpan(text: string, meter: Meter): Iterable<Span> {
    this.spanFinder ??= new SpanFinder(this.expression, this.choice, this.limit, meter);
    return this.spanFinder.find(text, meter);
  }
}

const cache = new PatternCache<TextPattern>();

export function textPattern(pattern: string, options: TextPatternOptions, meter: Meter): TextPattern {
  return cache.get(JSON.stringify([pattern, options]), () => {
    const expression = readPattern(pattern, options);
    const limit = { states: options.maxDeterminizedStates, asLucene: false };
    const alone = buildNfa(expression, limit, meter);
    checkStateLimit(alone, new SubsetAutomaton(alone), limit, meter);
    return new TextPattern(expression, limit, meter, options.syntax === 'ripgrep' ? 'first' : 'longest');
  });
}

/**
 * Finds only matches of a whole value. The expression must already have passed its limit on states.
 * With a `name`, which must stand for this expression alone, the result is cached.
 */
export function wholeValuePattern(expression: Expression, name: string | undefined, meter: Meter): TextPattern {
  if (name !== undefined) return cache.get(`whole ${name}`, () => wholeValuePattern(expression, undefined, meter));
  const items = itemsOf(expression);
  const isOpen = (item: Expression | undefined): boolean => item !== undefined && isAnyText(item);
  const start = isOpen(items[0]) ? [] : [anchor('value_start')];
  const end = isOpen(items.at(-1)) ? [] : [anchor('value_end')];
  return new TextPattern(sequence([...start, expression, ...end]), { states: Infinity, asLucene: true }, meter);
}

function readPattern(
  pattern: string,
  { syntax, anchors, flags, ignoreCase, language, multiline, crlf }: TextPatternOptions,
): Expression {
  if (syntax === 'lucene') return lower(parseLucene(pattern, { anchors, flags }), { ignoreCase, language });
  const asRipgrep = { language: language ?? SIMPLE_FOLDING, unicodeDigits: true, multiline, crlf };
  const expression =
    syntax === 'grep'
      ? lower(parseGrep(pattern, anchors === 'value'), { ignoreCase, language, grep: true })
      : lower(parseRipgrep(pattern, { multiline, crlf }), { ignoreCase, grep: true, ...asRipgrep });
  const inLine = anchor(crlf && !multiline ? 'crlf_in_line' : 'in_line');
  return leastLength(expression) === 0 ? sequence([inLine, expression]) : expression;
}

function splitAtGaps(expression: Expression): Expression[] {
  // An anchor would have to look across the seam between two stages.
  const mostStages = hasAnchor(expression) ? 1 : MOST_STAGES;
  const items = itemsOf(expression);
  const first = items.findIndex((item) => !isAnyText(item));
  const stages: Expression[][] = [[]];
  for (const item of items.slice(first, items.findLastIndex((item) => !isAnyText(item)) + 1)) {
    const stage = stages[stages.length - 1];
    if (!isAnyText(item) || stages.length === mostStages) stage.push(item);
    else if (stage.length > 0) stages.push([]);
  }
  return stages.map(sequence);
}

function stageOf(expression: Expression, limit: StateLimit, meter: Meter): Stage {
  const items = itemsOf(expression);
  const isAnchored = items[0]?.type === 'anchor' && items[0].anchor === 'value_start';
  const headLength = isAnchored ? 0 : items.findIndex(maySpanLines);
  const head = headLength < 0 ? expression : sequence(items.slice(0, headLength));
  const nfa = buildNfa(isAnchored ? expression : sequence([ANY_TEXT, expression]), limit, meter);
  return {
    expression,
    head,
    staysInLine: !maySpanLines(expression),
    findNeedle: needleFinder(head),
    states: new DfaSource(nfa, true),
  };
}
