/** `cutoff_frequency`: common words add to the score of what the rare ones match, but match nothing by themselves. */

import { bool, type Plan, type TermPlan } from '../../plan/plan.ts';
import type { IndexReader } from '../../statistics/index-reader.ts';
import { deferred, joined, type Operator } from '../lowering/combine.ts';
import { type MinimumShouldMatch, requireMatches } from '../lowering/minimum-should-match.ts';

interface Requirement {
  readonly operator: Operator;
  readonly minimumShouldMatch?: MinimumShouldMatch;
}

export function commonTermsPlan(terms: TermPlan[], cutoff: number, ofRare: Requirement, ofCommon: Requirement): Plan {
  if (terms.length === 1) return terms[0];
  return deferred(async (index) => {
    const stats = await Promise.all(terms.map(({ field, term }) => index.termStats(field, term)));
    // Below 1, the cutoff is a share of all rows.
    const highest = cutoff >= 1 ? cutoff : Math.ceil(Math.fround(cutoff * rowCount(index)));
    const rare = meeting(
      ofRare,
      terms.filter((_, at) => stats[at].docFreq <= highest),
    );
    const common = meeting(
      ofCommon,
      terms.filter((_, at) => stats[at].docFreq > highest),
    );
    if (rare) return common ? bool({ must: [rare], should: [common] }) : rare;
    return common?.kind === 'bool' && common.minimumShouldMatch > 0 ? common : joined('and', terms);
  });
}

export const rowCount = (index: IndexReader): number => index.segments.reduce((sum, { rows }) => sum + rows, 0);

function meeting({ operator, minimumShouldMatch }: Requirement, terms: TermPlan[]): Plan | undefined {
  if (terms.length === 0) return undefined;
  return requireMatches(joined(operator, terms), operator === 'or' ? minimumShouldMatch : undefined);
}
