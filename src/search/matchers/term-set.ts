import { Bitset } from '../../../segments/bytes/bitset.ts';
import type { TermSetPlan } from '../plan.ts';
import { NOTHING, RowFilter, withConstantScore } from './constant.ts';
import type { Hits, Matcher, MatchScope, Window } from './matcher.ts';

export async function openTermSet({ field, selector }: TermSetPlan, scope: MatchScope): Promise<Matcher> {
  const dictionary = scope.segment.terms(field);
  if (dictionary === undefined) return NOTHING;
  const rows = new Bitset(scope.segment.rows);
  for await (const terms of dictionary.select(selector)) {
    const lists = terms.map(async (term) => {
      for (const doc of await dictionary.postings(term).allDocs()) rows.add(doc);
      scope.index.budget.spend(term.docFreq * 5);
    });
    await Promise.all(lists);
  }
  return withConstantScore(new KnownRows(rows), scope);
}

class KnownRows extends RowFilter {
  readonly estimate: number;
  readonly atLeast: number;
  readonly probeCost = 2;

  constructor(private readonly rows: Bitset) {
    super();
    this.estimate = rows.count();
    this.atLeast = this.estimate;
  }

  async scan({ start, end }: Window): Promise<Hits> {
    const hits = this.hits.reset(Math.min(end - start, this.estimate));
    hits.length = this.rows.copyRange(start, end, hits.docs);
    return hits;
  }

  async probe({ docs, length }: Hits): Promise<Hits> {
    const hits = this.hits.reset(length);
    for (let at = 0; at < length; at++) if (this.rows.has(docs[at])) hits.push(docs[at], 0);
    return hits;
  }
}
