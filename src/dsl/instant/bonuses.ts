/** Clauses that only add to the score: for words that stand together, and for a heading that is just what was typed. */
import type { Meter } from '../../../base/meter.ts';
import { asWritten, runTogether } from '../../../schema/analysis/instant/typed-names.ts';
import { prefixPattern } from '../../automata/term-automata.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { scoredTerm, termSet } from '../fields/values.ts';
import { constantScore } from '../lowering/combine.ts';
import { best, combined, phrase, RARE_SCORE, weighted } from './clauses.ts';
import type { FieldGroup, InstantFields } from './fields.ts';
import type { Speller } from './speller.ts';
import type { TypedName, TypedTerm } from './typed-text.ts';

const PAIR_WEIGHT = 0.3;
const NAME_SCORE = RARE_SCORE;
/** Of a name that begins with the very characters that were typed, capitals and all. */
const AS_WRITTEN_SCORE = 1.5;
const SHORTEST_AS_WRITTEN = 3;
const MOST_NAMES = 24;

interface Placed {
  readonly speller: Speller;
  readonly name: TypedName;
  /** Of the word's first term in the whole text. */
  readonly shift: number;
}

function namesIn(group: FieldGroup, spellers: readonly Speller[]): Placed[] {
  let shift = 0;
  return spellers.flatMap((speller) => {
    const reading = speller.readings.find((one) => one.group === group);
    const placed = reading?.names.map((name) => ({ speller, name, shift })) ?? [];
    shift += reading?.positions ?? 0;
    return placed;
  });
}

/** For each two names that follow each other, and each field. */
export function pairBonuses({ groups }: InstantFields, spellers: readonly Speller[]): DraftPlan[] {
  return groups.flatMap((group) => {
    const names = namesIn(group, spellers);
    return names.slice(1).flatMap((second, at) => {
      const first = names[at];
      const pair: [Placed, TypedTerm][] = [
        [first, first.name.parts.at(-1) ?? (first.name.whole as TypedTerm)],
        [second, second.name.whole ?? second.name.parts[0]],
      ];
      const start = first.shift + pair[0][1].position;
      return group.fields.map(({ field, weight }) => {
        const slots = pair.map(([{ speller, shift }, term]) => ({
          offset: shift + term.position - start,
          terms: speller.terms(term, field),
        }));
        return weighted(phrase(field, slots), PAIR_WEIGHT * weight);
      });
    });
  });
}

export function nameBonuses(
  { groups, names }: InstantFields,
  spellers: readonly Speller[],
  typed: string,
  meter: Meter,
): DraftPlan[] {
  const text = runTogether(typed, meter);
  const start = typed.length >= SHORTEST_AS_WRITTEN && prefixPattern(asWritten(typed), {}, meter).selector;
  const group = groups.find(({ splitsNames }) => splitsNames);
  return names.map(({ field, weight }) => {
    const words = group?.fields.find((one) => one.field.sourcePath === field.sourcePath)?.field;
    if (!group || !words) return NONE;
    let candidates = [{ term: '', weight: 1 }];
    for (const { speller, name } of namesIn(group, spellers)) {
      const spellings = name.whole ? speller.spellings(name.whole, words) : [];
      candidates = candidates
        .flatMap((start) =>
          spellings.map((next) => ({ term: start.term + next.term, weight: start.weight * next.weight })),
        )
        .sort((a, b) => b.weight - a.weight || (a.term < b.term ? -1 : 1))
        .slice(0, MOST_NAMES);
    }
    const plans = [{ term: text, weight: 1 }, ...candidates.filter(({ term }) => term !== text)].map((one) =>
      weighted(constantScore(scoredTerm(field.name, one.term)), NAME_SCORE * one.weight),
    );
    const written = start ? weighted(termSet(field.name, start), AS_WRITTEN_SCORE) : NONE;
    return weighted(combined('or', [best(plans), written]), weight);
  });
}
