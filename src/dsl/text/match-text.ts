/** From a text to a plan for one field: the core of `match` and of all its relatives. */
import type { Token } from '../../../schema/analysis/components/analyzer.ts';
import { bool, type DraftPlan, NONE, type TermPlan } from '../../plan/plan.ts';
import { checkingValues, findField, type SearchField } from '../fields/search-field.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import { anyOf, joined } from '../lowering/combine.ts';
import { requireMatches } from '../lowering/minimum-should-match.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { analyze, searchAnalyzer } from './analyzers.ts';
import { commonTermsPlan } from './common-terms.ts';
import type { TextMode, TextOptions } from './options.ts';
import { anyPhrasePlan, phrasePlan } from './phrases.ts';
import { branches, graphOf, isGraph, readingsOf, type Slot, slotsOf, stretchesOf } from './token-graph.ts';
import { type Words, wordsIn } from './words.ts';

/** Where the words of a text are looked for. */
export interface TextTarget {
  /** The field whose analyzer reads the text. */
  readonly field: SearchField;
  readonly words: Words;
  /** Applies `lower` to the field, or to each of several. */
  phrases(lower: (field: SearchField) => DraftPlan): DraftPlan;
}

export const fieldTarget = (field: SearchField, options: TextOptions, context: QueryContext): TextTarget => ({
  field,
  words: wordsIn(field, options, context),
  phrases: (lower) => checkingValues(options.lenient, context, () => lower(field)),
});

export function matchField(
  name: string,
  text: string,
  mode: TextMode,
  options: TextOptions,
  context: QueryContext,
): DraftPlan {
  const field = findField(name, context);
  return (field && matchText(fieldTarget(field, options, context), text, mode, options, context)) ?? NONE;
}

/** A bool comes back exactly where Lucene makes one, since that decides what `minimum_should_match` counts. */
export function matchText(
  target: TextTarget,
  text: string,
  mode: TextMode,
  options: TextOptions,
  context: QueryContext,
): DraftPlan | undefined {
  const isPhrase = mode === 'phrase' || mode === 'phrase_prefix';
  const tokens = analyze(text, options.analyzer ?? searchAnalyzer(target.field, isPhrase, context), context);
  if (tokens.length === 0) return options.whenEmpty;
  const lowering = new Lowering(target, options, context);
  const plan = isPhrase
    ? lowering.asPhrase(tokens, mode === 'phrase_prefix')
    : lowering.asWords(tokens, mode === 'words_prefix', text);
  const { cutoffFrequency, operator } = options;
  if (mode === 'words' && cutoffFrequency !== undefined && plan.kind === 'bool') {
    const clauses = [...plan.must, ...plan.should];
    if (clauses.every(isTerm)) return commonTermsPlan(clauses, cutoffFrequency, options, { operator }, context);
  }
  return requireMatches(plan, options.minimumShouldMatch);
}

const isTerm = (plan: DraftPlan): plan is TermPlan => plan.kind === 'term';

class Lowering {
  private readonly maxClauses: number;

  constructor(
    private readonly target: TextTarget,
    private readonly options: TextOptions,
    private readonly context: QueryContext,
  ) {
    this.maxClauses = context.limits.maxClauseCount;
  }

  asWords(tokens: Token[], isPrefix: boolean, text: string): DraftPlan {
    if (isGraph(tokens)) return this.graphAsWords(tokens, isPrefix);
    const slots = slotsOf(tokens);
    if (slots.length > this.maxClauses) throw tooManyClauses(this.maxClauses);
    // A word that something follows, if only a space, is finished.
    const isUnfinished = isPrefix && tokens[tokens.length - 1].end === text.length;
    const clauses = slots.map(({ terms }, at) => this.word(terms, isUnfinished && at === slots.length - 1));
    return isOneWord(tokens) ? clauses[0] : joined(this.options.operator, clauses);
  }

  asPhrase(tokens: Token[], isPrefix: boolean): DraftPlan {
    const { slop } = this.options;
    if (!isGraph(tokens)) return this.phrase(slotsOf(tokens), slop, isPrefix);
    const readings = readingsOf(graphOf(tokens), this.maxClauses);
    for (const slots of readings) this.count(slots);
    if (slop > 0) return bool({ should: readings.map((slots) => this.phrase(slots, slop, isPrefix)) });
    const expansions = isPrefix ? this.options.maxExpansions : undefined;
    return this.target.phrases((field) => anyPhrasePlan(field, readings, expansions, this.context));
  }

  private graphAsWords(tokens: Token[], isPrefix: boolean): DraftPlan {
    const stretches = stretchesOf(graphOf(tokens));
    if (stretches.length > this.maxClauses) throw tooManyClauses(this.maxClauses);
    const clauses = stretches.map((stretch, at) => {
      const isUnfinished = isPrefix && at === stretches.length - 1;
      if (!branches(stretch))
        return this.word(
          stretch.map(({ term }) => term),
          isUnfinished,
        );
      return anyOf(readingsOf(stretch, this.maxClauses).map((slots) => this.synonym(slots, isUnfinished)));
    });
    return joined(this.options.operator, clauses);
  }

  private synonym(slots: Slot[], isUnfinished: boolean): DraftPlan {
    const { field } = this.target;
    const asPhrase = this.options.synonymPhrases && field.family === 'text' && field.layout.positions;
    if (asPhrase) return this.phrase(slots, 0, isUnfinished);
    const words = slots.map(({ terms }) => this.word(terms, false));
    return words.length === 1 ? words[0] : joined('and', words);
  }

  private count(slots: readonly Slot[]): void {
    for (const _slot of slots) this.context.countClause?.();
  }

  private word(terms: string[], isUnfinished: boolean): DraftPlan {
    const { words } = this.target;
    return isUnfinished && terms.length === 1 ? words.unfinished(terms[0]) : words.whole(terms);
  }

  private phrase(slots: Slot[], slop: number, isPrefix: boolean): DraftPlan {
    if (slots.length === 1 && !isPrefix) return this.word(slots[0].terms, false);
    this.count(slots);
    const expansions = isPrefix ? this.options.maxExpansions : undefined;
    return this.target.phrases((field) => phrasePlan(field, slots, { slop, expansions }, this.context));
  }
}

/** To Lucene, synonyms that follow a removed word are a bool of one clause. */
const isOneWord = (tokens: readonly Token[]): boolean =>
  tokens.length === 1 || tokens[tokens.length - 1].position === 0;
