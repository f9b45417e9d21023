import type { PositionsPlan, Source } from '../../plan/positions-plan.ts';
import { ClearOf, RELATIONS, Related, Selection } from './filters.ts';
import {
  AdjacentIntervals,
  AnyInterval,
  OrderedIntervals,
  PaddedInterval,
  RepeatedInterval,
  UnorderedIntervals,
} from './intervals.ts';
import { type PositionIterator, type ReadPositions, type Steps, WordIterator } from './iterator.ts';
import { AnySpan, GapSpan, OrderedSpans, UnorderedSpans } from './spans.ts';

/** Making an iterator takes as long as this many of its moves. */
const STEPS_TO_BUILD = 20;

/** The positions may come from a segment's postings, or from a text that has been analyzed again. */
export function buildIterator(plan: PositionsPlan, read: ReadPositions, steps: Steps): PositionIterator {
  const build = (source: Source): PositionIterator => {
    steps.add(STEPS_TO_BUILD);
    const parts = source.parts.map(build);
    switch (source.type) {
      case 'word':
        return new WordIterator(source.word, plan.words[source.word].isSet, read, steps);
      case 'nothing':
      case 'any':
        return new AnyInterval(parts, steps);
      case 'adjacent':
        return new AdjacentIntervals(parts, steps);
      case 'ordered':
        return new OrderedIntervals(parts, steps);
      case 'unordered':
        return new UnorderedIntervals(parts, steps);
      case 'repeated':
        return new RepeatedInterval(parts, source.times, steps);
      case 'max_gaps':
        return new Selection(parts, ({ gaps }) => gaps <= source.most, steps);
      case 'padded':
        return new PaddedInterval(parts, source.before, steps);
      case 'use_field':
        return parts[0];
      case 'span_or':
        return new AnySpan(parts, steps);
      case 'span_ordered':
        return new OrderedSpans(parts, source.slop, steps);
      case 'span_unordered':
        return new UnorderedSpans(parts, source.slop, steps);
      case 'span_gap':
        return new GapSpan(source.width, steps);
      case 'span_first':
        return new Selection(parts, ({ end }) => end < source.end, steps);
      case 'span_not':
        return new ClearOf(parts, source, steps);
      default:
        return new Related(parts, RELATIONS[source.type], steps);
    }
  };
  return build(plan.source);
}
