import type { TermSetPlan } from '../../plan/plan.ts';
import type { Matcher, MatchScope } from '../batches/matcher.ts';
import { NOTHING } from '../operators/constant.ts';
import { someOf } from '../operators/disjunction.ts';
import { openTerm } from './term.ts';
import { TermSetUnion } from './term-set-union.ts';

/** So few lists are walked side by side, which needs no bitmap and can skip. */
const MAX_WALKED_TERMS = 8;

/** Does not score. */
export async function openTermSet(plan: TermSetPlan, scope: MatchScope): Promise<Matcher> {
  const { field, selector } = plan;
  const dictionary = scope.segment.terms(field);
  if (dictionary === undefined) return NOTHING;
  if (selector.type === 'list' && selector.terms.length <= MAX_WALKED_TERMS) {
    const opening = selector.terms.map((term) => openTerm({ kind: 'term', field, term }, scope));
    return someOf(await Promise.all(opening), 1, scope);
  }
  const expansion = new TermSetUnion(dictionary, selector, scope);
  const isFinished = await (scope.expansions?.resume(plan, expansion) ?? expansion.run(() => false));
  return isFinished ? expansion.matcher() : NOTHING;
}
