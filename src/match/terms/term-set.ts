import type { TermSelector } from '../../../base/bytes/term-selector.ts';
import { COST } from '../../../base/costs.ts';
import { SUFFIX_CHARACTERS } from '../../../segments/terms/side-dictionaries.ts';
import type { TermDictionary } from '../../../segments/terms/term-dictionary.ts';
import { nonePaused, PAUSED, type Pausable, runToEnd } from '../../budget/pause.ts';
import type { TermSetPlan } from '../../plan/plan.ts';
import type { Matcher } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { NOTHING } from '../operators/constant.ts';
import { someOf } from '../operators/disjunction.ts';
import { openTerm } from './term.ts';
import { type SavedUnion, TermSetUnion } from './term-set-union.ts';

/** So few lists are walked side by side, which needs no bitmap and can skip. */
const MAX_WALKED_TERMS = 8;

/** Does not score. */
export async function openTermSet(plan: TermSetPlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  const { field, selector } = plan;
  if (selector.type !== 'list' || selector.terms.length > MAX_WALKED_TERMS) {
    return uniteTerms(field, selector, scope.checkpointKey?.(plan), scope);
  }
  const opening = selector.terms.map((term) => openTerm({ kind: 'term', field, term }, scope));
  return someOf(await Promise.all(opening), 1, scope);
}

/** The rows that have any of the selected terms. It can pause only if it has a key to keep its progress under. */
export async function uniteTerms(
  field: string,
  selector: TermSelector,
  key: string | undefined,
  scope: MatchScope,
): Promise<Pausable<Matcher>> {
  const dictionary = scope.segment.terms(field);
  if (dictionary === undefined) return NOTHING;
  const ending = selector.type === 'automaton' ? selector.ending : undefined;
  const sides = ending && ending.characters <= SUFFIX_CHARACTERS ? dictionary.bySuffix() : [];
  if (!ending || sides.length === 0) return uniteIn(dictionary, selector, key, scope);
  const reversed: TermSelector = { type: 'automaton', automaton: ending.reversed() };
  const parts = await Promise.all(sides.map((side, at) => uniteIn(side, reversed, key && `${key}/${at}`, scope)));
  return nonePaused(parts) ? someOf(parts, 1, scope) : PAUSED;
}

async function uniteIn(
  dictionary: TermDictionary,
  selector: TermSelector,
  key: string | undefined,
  scope: MatchScope,
): Promise<Pausable<Matcher>> {
  const { budget, checkpoints } = scope.state;
  budget.spend(2 * COST.clause);
  const union = new TermSetUnion(dictionary, selector, scope);
  if (key === undefined) return runToEnd(budget, (pacer) => union.run(pacer));
  const saved = checkpoints.query.restore<SavedUnion>(key);
  if (saved) await union.restore(saved);
  // A finished union is kept too, since the sweep that follows may pause.
  checkpoints.query.keep(key, () => union.save());
  return union.run(budget);
}
