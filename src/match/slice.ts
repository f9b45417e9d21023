/**
 * Slices. A scroll's slices are opened apart, perhaps on different commits, so a document's slice must follow from
 * the document alone: from a hash of its id or of a field. The hashes are Elasticsearch's. Ids have no column, so a
 * slice by id takes a pass over their dictionary.
 */

import { mix64, partOf, sortableBits } from '../../base/bytes/hashes.ts';
import { COST } from '../../base/costs.ts';
import { ID_FIELD, type Numeric } from '../../schema/fields/parsed-document.ts';
import { SEQUENCE_COLUMN } from '../../segments/io/footer.ts';
import type { Pausable } from '../budget/pause.ts';
import type { SlicePlan } from '../plan/plan.ts';
import { appendRange } from './batches/match-lists.ts';
import { type Matcher, Matches } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import type { Window } from './batches/window.ts';
import { hashOfId } from './id-hash.ts';
import { NOTHING, RowFilter } from './operators/constant.ts';
import { uniteTerms } from './terms/term-set.ts';

/** Does not score. */
export async function openSlice(plan: SlicePlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  const { field, id, max } = plan;
  if (field === ID_FIELD) {
    const filter = (term: Uint8Array): boolean => partOf(hashOfId(term), max) === id;
    return uniteTerms(ID_FIELD, { type: 'range', filter }, scope.checkpointKey?.(plan), scope);
  }
  if (field === '_doc') {
    return new TestedRows(scope, COST.mergedRow, async ({ rows }) => {
      return (at) => (scope.position + rows[at]) % max === id;
    });
  }
  const column = scope.segment.column(field);
  const mapped = scope.index.schema.field(field);
  const isInteger = mapped?.family !== 'number' || mapped.isInteger;
  if (column === undefined) return NOTHING;
  const base = field === SEQUENCE_COLUMN ? scope.segment.entry.sequenceBase : 0;
  const isInSlice = (value: Numeric): boolean => {
    const bits = sortableBits(value, isInteger) + BigInt(base);
    return partOf(Number(BigInt.asIntN(32, mix64(bits))), max) === id;
  };
  return new TestedRows(scope, COST.formattedValue, async ({ rows, length }) => {
    const values = await column.gather(rows, length);
    return (at) => {
      for (let value = values.starts[at]; value < values.starts[at + 1]; value++) {
        if (isInSlice(values.exact(value))) return true;
      }
      return false;
    };
  });
}

/** The rows that pass a test, which `prepare` makes for each batch of candidates. */
class TestedRows extends RowFilter {
  readonly estimate: number;
  private readonly candidates = new Matches();

  constructor(
    private readonly scope: MatchScope,
    readonly probeCost: number,
    private readonly prepare: (candidates: Matches) => Promise<(at: number) => boolean>,
  ) {
    super(scope.buffers);
    this.estimate = scope.segment.rows;
  }

  scan({ start, end }: Window): Promise<Matches> {
    return this.probe(appendRange(this.candidates.reset(0), start, end));
  }

  async probe(candidates: Matches): Promise<Matches> {
    const { rows, length } = candidates;
    const passes = await this.prepare(candidates);
    this.scope.state.budget.spend(length * this.probeCost);
    const matches = this.matches.reset(length);
    for (let at = 0; at < length; at++) if (passes(at)) matches.push(rows[at], 0);
    return matches;
  }
}
