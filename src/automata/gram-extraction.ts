/**
 * From a pattern to the grams that its matches must hold.
 *
 * The pattern is traced from left to right. At each point we keep the *tails*: the last few characters that a match
 * may have read, as far as they are known, each with the grams read on the way there. A tail and one more known
 * character make a gram. Every shortcut forgets something, so it can only let more texts through.
 */

import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { foldCodePoint } from '../../schema/analysis/unicode/case-folding.ts';
import type { GramQuery } from '../../segments/grams/gram-query.ts';
import { ANY_GRAMS, allOf, anyOf, gramCount, loosen } from './gram-algebra.ts';
import { type CharSet, membersOf } from './syntax/char-set.ts';
import { type Expression, maySpanLines, type Repeat } from './syntax/expression.ts';
import { simpleFold } from './syntax/folding.ts';

export interface GramOptions {
  /** In characters. */
  readonly gramSize: number;
  /** A class with more characters than this, once folded, counts as unknown. */
  readonly maxExpand: number;
  /** How the index folded its grams, which need not be how the pattern ignores case. */
  readonly language?: string;
}

interface Trace {
  /** Demanded whichever the tail. */
  readonly required: readonly GramQuery[];
  /** Empty if no match gets here. */
  readonly tails: ReadonlyMap<string, GramQuery>;
}

/** Beyond this many combinations of a tail and a character, the character counts as unknown. */
const MOST_COMBINATIONS = 1024;
/** An `or` of more grams than this lets nearly everything through. */
const MOST_GRAMS_IN_PART = 512;
/** Repeats inside repeats are traced many times over. After so many steps, the remaining repeats count as unknown. */
const MOST_STEPS = 20_000;
/** No character is folded to by more than this many. */
const MOST_CASE_VARIANTS = 12;

const UNKNOWN_TAILS: Trace['tails'] = new Map([['', ANY_GRAMS]]);

export function extractGrams(expression: Expression, options: GramOptions, meter: Meter): GramQuery {
  const tracer = new Tracer(options, !maySpanLines(expression));
  const query = tracer.demandOf(tracer.trace(expression, { required: [], tails: UNKNOWN_TAILS }));
  meter.spend(tracer.steps * 2 * COST.mapEntry);
  return query;
}

class Tracer {
  steps = 0;

  constructor(
    private readonly options: GramOptions,
    private readonly sameLine: boolean,
  ) {}

  demandOf({ required, tails }: Trace): GramQuery {
    return this.all([...required, anyOf([...tails.values()])]);
  }

  trace(expression: Expression, before: Trace): Trace {
    this.steps++;
    switch (expression.type) {
      case 'anchor':
        return before;
      case 'chars':
        return this.read(expression.set, before);
      case 'sequence':
        return expression.items.reduce((trace, item) => this.trace(item, trace), before);
      case 'choice':
        return this.either(
          before,
          expression.items.map((item) => this.trace(item, branchFrom(before))),
        );
      case 'intersection': {
        const operands = expression.items.map((item) => this.trace(item, branchFrom(before)));
        const { tails } = operands.find((operand) => !operand.tails.has('')) ?? operands[0];
        return { required: [...before.required, ...operands.map((operand) => this.demandOf(operand))], tails };
      }
      case 'repeat':
        return this.repeat(expression, before);
      default:
        return this.skip(before);
    }
  }

  private read(set: CharSet, before: Trace): Trace {
    // What a very long pattern demands beyond this would be dropped in the end.
    const known = before.required.length < MOST_GRAMS_IN_PART ? this.foldedMembers(set) : undefined;
    const room = this.steps > MOST_STEPS ? this.options.maxExpand : MOST_COMBINATIONS;
    if (!known || known.length * before.tails.size > room) return this.skip(before);
    const ways: [string, GramQuery][] = [];
    for (const [tail, query] of before.tails) {
      const chars = [...tail];
      const isFull = chars.length + 1 === this.options.gramSize;
      for (const char of known) {
        const text = tail + char;
        ways.push(
          isFull ? [text.slice((chars[0] ?? char).length), this.all([query, { op: 'gram', text }])] : [text, query],
        );
      }
    }
    this.steps += ways.length;
    return this.settle(before.required, ways);
  }

  private foldedMembers(set: CharSet): string[] | undefined {
    const { maxExpand, language } = this.options;
    const members = membersOf(set, Math.min(maxExpand, MOST_COMBINATIONS) * MOST_CASE_VARIANTS);
    const folded = new Set(members?.map((char) => foldCodePoint(char, language)));
    // Two forms of one letter, such as s and ſ, count as one. Otherwise no word with an s would have word grams.
    const letters = new Set([...folded].map(simpleFold));
    return members && letters.size <= maxExpand ? [...folded].map((char) => String.fromCodePoint(char)) : undefined;
  }

  /** Over text of which nothing is known. */
  private skip({ required, tails }: Trace): Trace {
    return this.settle(
      required,
      [...tails.values()].map((query) => ['', query]),
    );
  }

  /** Joins the ways that end in the same tail. If every way demands something, that becomes required. */
  private settle(required: Trace['required'], ways: readonly (readonly [string, GramQuery])[]): Trace {
    if (ways.length > 0 && ways.every(([, query]) => query.op !== 'all')) {
      const demand = this.any(ways.map(([, query]) => query));
      return { required: [...required, demand], tails: new Map(ways.map(([tail]) => [tail, ANY_GRAMS])) };
    }
    const byTail = new Map<string, GramQuery[]>();
    for (const [tail, query] of ways) byTail.set(tail, [...(byTail.get(tail) ?? []), query]);
    return { required, tails: new Map([...byTail].map(([tail, queries]) => [tail, this.any(queries)])) };
  }

  /** Each branch holds only what it added to `before`. */
  private either(before: Trace, branches: readonly Trace[]): Trace {
    const ways = branches.flatMap(({ required, tails }) => {
      const demand = this.all(required);
      return [...tails].map(([tail, query]) => [tail, this.all([demand, query])] as const);
    });
    this.steps += ways.length;
    const joined = this.settle(before.required, ways);
    return joined.tails.size > MOST_COMBINATIONS ? this.skip(joined) : joined;
  }

  private repeat({ item, min, max }: Repeat, before: Trace): Trace {
    // So many turns fill a gram, and later ones would only show the same grams again.
    const turns = Math.min(max, this.options.gramSize);
    const exits: Trace[] = [];
    let trace = branchFrom(before);
    for (let turn = 0; turn < turns; turn++) {
      if (this.steps > MOST_STEPS) return this.skip(before);
      if (turn >= min) exits.push(trace);
      trace = this.trace(item, trace);
    }
    return this.either(before, [...exits, max > turns ? this.withFurtherTurns(item, trace) : trace]);
  }

  /** Adds the tails that more turns of `item` can leave, and demands nothing more of them. */
  private withFurtherTurns(item: Expression, trace: Trace): Trace {
    const demand = this.any([...trace.tails.values()]);
    const tails = new Map(trace.tails);
    for (let fresh = [...tails.keys()]; fresh.length > 0; ) {
      if (this.steps > MOST_STEPS) return this.skip(trace);
      const next = this.trace(item, { required: [], tails: new Map(fresh.map((tail) => [tail, ANY_GRAMS])) });
      fresh = [...next.tails.keys()].filter((tail) => !tails.has(tail));
      for (const tail of next.tails.keys()) tails.set(tail, demand);
    }
    return { required: trace.required, tails };
  }

  private all(queries: readonly GramQuery[]): GramQuery {
    return this.bounded(allOf(queries, this.sameLine));
  }

  private any(queries: readonly GramQuery[]): GramQuery {
    return this.bounded(anyOf(queries));
  }

  private bounded(query: GramQuery): GramQuery {
    if ('queries' in query) this.steps += query.queries.length >> 3;
    if (gramCount(query) <= MOST_GRAMS_IN_PART) return query;
    this.steps += MOST_GRAMS_IN_PART;
    return loosen(query, MOST_GRAMS_IN_PART);
  }
}

const branchFrom = ({ tails }: Trace): Trace => ({ required: [], tails });
