import type { PostingsRef } from '../postings/postings.ts';
import type { TermBlock, TermNumbers } from './term-block.ts';

/** One term of a dictionary. Its text is spelled out only on demand, since a union of lists needs none. */
export class TermInfo implements PostingsRef {
  readonly docFreq: number;
  readonly totalFreq: number;
  readonly firstRow: number;
  readonly bytes: Uint8Array;
  readonly entryStart: number;
  /** The term's rank within this field of this segment. */
  readonly ordinal: number;

  /** `numbers` are those of `block`, whose first term has `firstOrdinal`. */
  constructor(
    private readonly block: TermBlock,
    numbers: TermNumbers,
    private readonly index: number,
    firstOrdinal: number,
    private text?: Uint8Array,
  ) {
    const ref = numbers.ref(index);
    this.docFreq = ref.docFreq;
    this.totalFreq = ref.totalFreq;
    this.firstRow = ref.firstRow;
    this.bytes = ref.bytes;
    this.entryStart = ref.entryStart;
    this.ordinal = firstOrdinal + index;
  }

  get term(): Uint8Array {
    this.text ??= this.block.termAt(this.index);
    return this.text;
  }
}
