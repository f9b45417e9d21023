/** Clauses that only add to the score: for words that stand together, and for a heading that is just what was typed. */
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { scoredTerm } from '../fields/values.ts';
import { constantScore } from '../lowering/combine.ts';
import type { FieldGroup, InstantFields } from './fields.ts';
import type { Speller } from './speller.ts';
import type { TypedName, TypedTerm } from './typed-text.ts';
import { best, phrase, weighted } from './word-plan.ts';

const PAIR_WEIGHT = 0.3;
const NAME_SCORE = 5;
const NAME_POWER = 1;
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
          terms: speller.spellings(term, field).map((spelling) => spelling.term),
        }));
        return weighted(phrase(field, slots), PAIR_WEIGHT * weight);
      });
    });
  });
}

/** `text` is all that was typed, as a term of `instant_names`. */
export function nameBonuses({ groups, names }: InstantFields, spellers: readonly Speller[], text: string): DraftPlan[] {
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
      weighted(constantScore(scoredTerm(field.name, one.term)), one.weight ** NAME_POWER),
    );
    return weighted(best(plans), NAME_SCORE * weight);
  });
}
