import type { Bitset } from '../../../base/bytes/bitset.ts';
import type { GramIndex } from '../../../segments/grams/gram-index.ts';
import { Link } from '../../../segments/texts/text-block.ts';
import type { StageGrams } from '../../automata/text-pattern.ts';

/** The grams to read for a pattern. On Go's and Linux's sources, more rule out little, and cost a round trip. */
const QUOTA = 18;

/** The blocks of a text column that grams cannot rule out. */
export interface CandidateBlocks {
  /** Has every block of every value that may match. */
  readonly values: Bitset;
  /** For each stage, those of `values` with a line on which it may begin to match. */
  readonly heads: readonly Bitset[];
}

export async function candidateBlocks(index: GramIndex, stages: readonly StageGrams[]): Promise<CandidateBlocks> {
  const { texts } = index;
  const share = Math.floor(QUOTA / stages.length);
  const found = await Promise.all(
    stages.map(({ whole, head }) =>
      Promise.all([index.candidates(whole, share), head === whole ? undefined : index.candidates(head, share)]),
    ),
  );
  const values = found.map(([whole]) => texts.widen(whole, Link.value)).reduce((a, b) => a.clone().intersect(b));
  const heads = found.map(([whole, head = whole]) => values.clone().intersect(texts.widen(head, Link.line)));
  return { values, heads };
}
