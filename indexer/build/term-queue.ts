import { MAX_TERM_BYTES } from '../../segments/terms/term-block.ts';

/** Its term is `term[0, length)`. */
interface AtTerm {
  readonly term: Uint8Array;
  readonly length: number;
}

/** A binary heap of positions in a list of cursors: the least term first and, of equal terms, the earliest cursor. */
export class TermQueue {
  private readonly heap: number[] = [];
  private readonly taken = { term: new Uint8Array(MAX_TERM_BYTES), length: 0 };

  constructor(
    private readonly cursors: readonly AtTerm[],
    hasTerm: readonly boolean[],
  ) {
    for (let i = 0; i < cursors.length; i++) if (hasTerm[i]) this.heap.push(i);
    this.heap.sort((a, b) => this.compare(a, b));
  }

  get isEmpty(): boolean {
    return this.heap.length === 0;
  }

  get top(): number {
    return this.heap[0];
  }

  /** Whether the top is still at the term that was taken last. */
  get hasSameTerm(): boolean {
    return !this.isEmpty && compareTerms(this.taken, this.cursors[this.top]) === 0;
  }

  /** A copy of the least term, which lasts until the next call. */
  takeTerm(): AtTerm {
    const { taken } = this;
    const { term, length } = this.cursors[this.top];
    for (let i = 0; i < length; i++) taken.term[i] = term[i];
    taken.length = length;
    return taken;
  }

  /** To be called when the top has moved on, or has ended. */
  replaceTop(hasTerm: boolean): void {
    const { heap } = this;
    const moved = hasTerm ? heap[0] : (heap.pop() as number);
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && this.compare(heap[child + 1], heap[child]) < 0) child++;
      if (this.compare(moved, heap[child]) < 0) break;
      heap[at] = heap[child];
    }
    heap[at] = moved;
  }

  private compare(a: number, b: number): number {
    return compareTerms(this.cursors[a], this.cursors[b]) || a - b;
  }
}

function compareTerms(a: AtTerm, b: AtTerm): number {
  const limit = Math.min(a.length, b.length);
  for (let i = 0; i < limit; i++) if (a.term[i] !== b.term[i]) return a.term[i] - b.term[i];
  return a.length - b.length;
}
