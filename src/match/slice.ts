/**
 * Slices. A scroll's slices are opened apart, perhaps on different commits, so a document's slice must follow from
 * the document alone: from a hash of its id or of a field. The hashes are Elasticsearch's.
 */

import { mix64, murmur3, partOf, sortableBits } from '../../base/bytes/hashes.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { ID_FIELD, type Numeric } from '../../schema/fields/parsed-document.ts';
import { SEQUENCE_COLUMN } from '../../segments/io/footer.ts';
import type { Pausable } from '../budget/pause.ts';
import type { SlicePlan } from '../plan/plan.ts';
import { appendRange } from './batches/match-lists.ts';
import { type Matcher, Matches } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import type { Window } from './batches/window.ts';
import { NOTHING, RowFilter } from './operators/constant.ts';
import { uniteTerms } from './terms/term-set.ts';

const ID_SEED = 7919;

/** Does not score. */
export async function openSlice(plan: SlicePlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  const { field, id, max } = plan;
  if (field === ID_FIELD) {
    const filter = (term: Uint8Array): boolean => {
      scope.state.budget.spend(COST.mapLookup);
      return partOf(murmur3(encodedId(term), ID_SEED), max) === id;
    };
    return uniteTerms(ID_FIELD, { type: 'range', filter }, scope.checkpointKey?.(plan), scope);
  }
  if (field === '_doc') {
    return new TestedRows(
      scope,
      COST.mergedRow,
      async ({ rows }) =>
        (at) =>
          (scope.position + rows[at]) % max === id,
    );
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

const DIGITS = /^\d+$/;
/** Without padding, and with no stray bits in its last character. */
const URL_BASE64 = /^(?:[\w-]{4})*(?:[\w-][AQgw]|[\w-]{2}[AEIMQUYcgkosw048])?$/;
const [BASE64_MARK, DIGITS_MARK, TEXT_MARK] = [0xfd, 0xfe, 0xff];

/**
 * An id as Elasticsearch indexes it, which is what it hashes:
 *
 *   digits    0xfe, then two to a byte, and 0xf after an odd last one
 *   base64    its bytes, after 0xfd if they would begin with a mark
 *   other     0xff, then its UTF-8
 */
function encodedId(id: Uint8Array): Uint8Array {
  const text = byteKey(id);
  if (DIGITS.test(text)) return marked(DIGITS_MARK, Buffer.from(text.length % 2 === 0 ? text : `${text}f`, 'hex'));
  if (!URL_BASE64.test(text)) return marked(TEXT_MARK, id);
  const bytes = Buffer.from(text, 'base64url');
  return bytes[0] >= BASE64_MARK ? marked(BASE64_MARK, bytes) : bytes;
}

function marked(mark: number, bytes: Uint8Array): Uint8Array {
  const whole = Buffer.allocUnsafe(bytes.length + 1);
  whole[0] = mark;
  whole.set(bytes, 1);
  return whole;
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
