/** `cutoff_frequency`: common words add to the score of what the rare ones match, but match nothing by themselves. */

import { closedToFilteredKeys } from '../../../base/errors.ts';
import { bool, type DraftPlan, type TermPlan } from '../../plan/plan.ts';
import { deferred, joined, type Operator } from '../lowering/combine.ts';
import { type MinimumShouldMatch, requireMatches } from '../lowering/minimum-should-match.ts';
import type { QueryContext } from '../lowering/query-type.ts';

interface Requirement {
  readonly operator: Operator;
  readonly minimumShouldMatch?: MinimumShouldMatch;
}

export function commonTermsPlan(
  terms: TermPlan[],
  cutoff: number,
  ofRare: Requirement,
  ofCommon: Requirement,
  { isFiltered }: QueryContext,
): DraftPlan {
  if (terms.length === 1) return terms[0];
  return deferred(async (statistics) => {
    if (isFiltered) throw closedToFilteredKeys('[cutoff_frequency]');
    const docFreqs = await Promise.all(terms.map(({ field, term }) => statistics.docFreq(field, term)));
    // Below 1, the cutoff is a share of all rows.
    const highest = cutoff >= 1 ? cutoff : Math.ceil(Math.fround(cutoff * statistics.rows));
    const rare = meeting(
      ofRare,
      terms.filter((_, at) => docFreqs[at] <= highest),
    );
    const common = meeting(
      ofCommon,
      terms.filter((_, at) => docFreqs[at] > highest),
    );
    if (rare) return common ? bool({ must: [rare], should: [common] }) : rare;
    return common?.kind === 'bool' && common.minimumShouldMatch > 0 ? common : joined('and', terms);
  });
}

function meeting({ operator, minimumShouldMatch }: Requirement, terms: TermPlan[]): DraftPlan | undefined {
  if (terms.length === 0) return undefined;
  return requireMatches(joined(operator, terms), operator === 'or' ? minimumShouldMatch : undefined);
}
