/**
 * Puts the operators of intervals together, and rewrites them by Lucene's rules, on which both hits and scores depend.
 *
 * An operator gives only its shortest matches, so `any(big, "big bad")` never gives the second, and "wolf" would not be
 * found just after it. So where widths matter, the choice is made outermost: `any("big wolf", "big bad wolf")`.
 */
import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { IntervalFilter, Operator, Source } from '../../plan/positions-plan.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import type { QueryContext } from '../lowering/query-type.ts';

export type Mode = 'ordered' | 'unordered' | 'unordered_no_overlap';

export const ANY_GAPS = -1;

/** Rewriting repeats parts, and a word may stand under many operators. */
const OPERATORS_PER_CLAUSE = 8;

interface Facts {
  readonly id: number;
  /** The width that Lucene takes for that of the tightest match. */
  readonly leastWidth: number;
  /** Of the whole tree, with each repetition of a shared part. */
  readonly words: number;
  readonly operators: number;
}

/** The parts in which a filter's choices are made outermost: at once, and when an enclosing operator asks. */
const CHOOSING_PARTS: Readonly<Partial<Record<Operator['type'], { atOnce?: number; whenAsked?: readonly number[] }>>> =
  {
    containing: { atOnce: 0, whenAsked: [0] },
    contained_by: { atOnce: 1, whenAsked: [1] },
    not_containing: { atOnce: 0 },
    not_contained_by: { atOnce: 1 },
    overlapping: { whenAsked: [0, 1] },
  };

/** Equal sources that one algebra has made are the same object. */
export class IntervalAlgebra {
  private readonly made = new Map<string, Source>();
  private readonly facts = new Map<Source, Facts>();
  private readonly choices = new Map<Source, readonly Source[]>();

  constructor(private readonly context: QueryContext) {}

  leastWidth(source: Source): number {
    return this.factsOf(source).leastWidth;
  }

  word(word: number): Source {
    return this.make({ type: 'word', word }, []);
  }

  padded(source: Source, before: number): Source {
    return before === 0 ? source : this.make({ type: 'padded', before }, [source]);
  }

  inOtherField(source: Source): Source {
    return this.make({ type: 'use_field' }, [source]);
  }

  any(sources: readonly Source[]): Source {
    const distinct = [...new Set(this.flattened('any', sources))];
    distinct.sort((a, b) => this.factsOf(a).id - this.factsOf(b).id);
    return distinct.length === 1 ? distinct[0] : this.make({ type: 'any' }, distinct);
  }

  all(sources: readonly Source[], mode: Mode, maxGaps: number): Source {
    if (sources.length < 2) return sources[0] ?? this.make({ type: 'nothing' }, []);
    if (mode === 'ordered' && maxGaps === 0) {
      const adjacent = (parts: Source[]): Source => this.make({ type: 'adjacent' }, this.flattened('adjacent', parts));
      return this.any(this.combinations(sources, [...sources.keys()]).map(adjacent));
    }
    if (mode !== 'unordered_no_overlap') return this.within(maxGaps, this.conjunction(mode, sources));
    return sources.reduce((a, b) =>
      this.within(maxGaps, this.any([this.conjunction('ordered', [a, b]), this.conjunction('ordered', [b, a])])),
    );
  }

  filtered(source: Source, type: IntervalFilter, other: Source): Source {
    const atOnce = CHOOSING_PARTS[type]?.atOnce;
    const pairs = this.combinations([source, other], atOnce === undefined ? [] : [atOnce]);
    return this.any(pairs.map((parts) => this.make({ type }, parts)));
  }

  private within(most: number, source: Source): Source {
    if (most === ANY_GAPS) return source;
    return this.any(this.choicesOf(source).map((choice) => this.make({ type: 'max_gaps', most }, [choice])));
  }

  /** A part that comes several times needs as many different matches. In order, that holds only for neighbours. */
  private conjunction(type: 'ordered' | 'unordered', sources: readonly Source[]): Source {
    const runs: { part: Source; times: number }[] = [];
    const latestRuns = new Map<Source, (typeof runs)[number]>();
    for (const part of this.flattened(type, sources)) {
      const run = latestRuns.get(part);
      if (run && (type === 'unordered' || run === runs.at(-1))) run.times++;
      else latestRuns.set(part, runs[runs.push({ part, times: 1 }) - 1]);
    }
    const parts = runs.map(({ part, times }) => (times === 1 ? part : this.make({ type: 'repeated', times }, [part])));
    return parts.length === 1 ? parts[0] : this.make({ type }, parts);
  }

  private flattened(type: Operator['type'], sources: readonly Source[]): Source[] {
    const count = sources.reduce((sum, source) => sum + (source.type === type ? source.parts.length : 1), 0);
    this.context.meter.spend(count * COST.sortedItem);
    this.limit(count / OPERATORS_PER_CLAUSE);
    return sources.flatMap((source) => (source.type === type ? source.parts : source));
  }

  /** Sources that together match what this one does, each with fewer choices inside. */
  private choicesOf(source: Source): readonly Source[] {
    return remembered(this.choices, source, () => {
      const { parts, ...operator } = source;
      const { type } = operator;
      if (type === 'any' || type === 'nothing') return parts;
      if (type === 'padded' || type === 'use_field') {
        return this.choicesOf(parts[0]).map((choice) => this.make(operator, [choice]));
      }
      const isConjunction = type === 'ordered' || type === 'unordered';
      const choosing = isConjunction ? [...parts.keys()] : CHOOSING_PARTS[type]?.whenAsked;
      return choosing ? this.combinations(parts, choosing).map((chosen) => this.make(operator, chosen)) : [source];
    });
  }

  /** `parts` with every choice for those at the places `choosing`. Choices of one position stay together. */
  private combinations(parts: readonly Source[], choosing: readonly number[]): Source[][] {
    let combinations = [[...parts]];
    for (const at of choosing) {
      const choices = this.choicesOf(parts[at]);
      const narrow = choices.filter((choice) => this.leastWidth(choice) === 1);
      const options = choices.filter((choice) => this.leastWidth(choice) !== 1);
      if (narrow.length > 0) options.push(this.any(narrow));
      this.limit(combinations.length * options.length);
      const copied = options.length === 1 ? 1 : options.length * parts.length;
      this.context.meter.spend(combinations.length * copied * COST.arrayItem + choices.length * COST.mapEntry);
      if (options.length === 1) for (const combination of combinations) combination[at] = options[0];
      else combinations = options.flatMap((option) => combinations.map((chosen) => chosen.with(at, option)));
    }
    return combinations;
  }

  private make(operator: Operator, parts: readonly Source[]): Source {
    this.context.meter.spend(2 * COST.jsonObject + parts.length * COST.mapEntry);
    const inner = parts.map((part) => this.factsOf(part));
    return remembered(this.made, JSON.stringify([operator, inner.map(({ id }) => id)]), () => {
      const words = inner.reduce((sum, facts) => sum + facts.words, Number(operator.type === 'word'));
      const operators = inner.reduce((sum, facts) => sum + facts.operators, 1);
      this.limit(Math.max(words, operators / OPERATORS_PER_CLAUSE, this.made.size / OPERATORS_PER_CLAUSE));
      const source = { ...operator, parts };
      const widths = inner.map(({ leastWidth }) => leastWidth);
      this.facts.set(source, { id: this.made.size, leastWidth: leastWidthOf(operator, widths), words, operators });
      return source;
    });
  }

  private factsOf(source: Source): Facts {
    return this.facts.get(source) as Facts;
  }

  private limit(clauses: number): void {
    const { maxClauseCount } = this.context.limits;
    if (clauses > maxClauseCount) throw tooManyClauses(maxClauseCount);
  }
}

/** A repeated part counts once, and parts that may overlap count as if they could not. */
function leastWidthOf(operator: Operator, parts: readonly number[]): number {
  switch (operator.type) {
    case 'word':
      return 1;
    case 'any':
      return Math.min(...parts);
    case 'padded':
      return parts[0] + operator.before;
    case 'nothing':
    case 'adjacent':
    case 'ordered':
    case 'unordered':
      return parts.reduce((sum, width) => sum + width, 0);
    default:
      return parts[0];
  }
}
