import type { Bitset } from '../../../segments/bytes/bitset.ts';
import type { GramIndex } from '../../../segments/grams/gram-index.ts';
import { Link } from '../../../segments/texts/text-block.ts';
import type { StageGrams } from '../../automata/text-pattern.ts';

/** The grams to read at first: after joining, about as many reads as a Worker makes at once. */
const FIRST_QUOTA = 8;
/** So many are read only if the blocks that are left cost more than another round trip. */
const SECOND_QUOTA = 24;
const FEW_BLOCKS = 48;
const LEAST_PER_STAGE = 4;

/** The blocks of a text column that grams cannot rule out. */
export interface CandidateBlocks {
  /** Has every block of every value that may match. */
  readonly values: Bitset;
  /** For each stage, those of `values` with a line on which it may begin to match. */
  readonly heads: readonly Bitset[];
}

export async function candidateBlocks(index: GramIndex, stages: readonly StageGrams[]): Promise<CandidateBlocks> {
  const rough = await narrow(index, stages, FIRST_QUOTA);
  return rough.heads[0].count() <= FEW_BLOCKS ? rough : narrow(index, stages, SECOND_QUOTA);
}

async function narrow(index: GramIndex, stages: readonly StageGrams[], quota: number): Promise<CandidateBlocks> {
  const { texts } = index;
  const share = Math.max(LEAST_PER_STAGE, Math.floor(quota / stages.length));
  const found = await Promise.all(
    stages.map(({ whole, head }) =>
      Promise.all([index.candidates(whole, share), head === whole ? undefined : index.candidates(head, share)]),
    ),
  );
  const values = found.map(([whole]) => texts.widen(whole, Link.value)).reduce((a, b) => a.clone().intersect(b));
  const heads = found.map(([whole, head = whole]) => values.clone().intersect(texts.widen(head, Link.line)));
  return { values, heads };
}
