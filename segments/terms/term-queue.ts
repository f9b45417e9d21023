import { grow } from '../../base/bytes/arrays.ts';

/** Its term is `term[0, length)`. */
interface AtTerm {
  readonly term: Uint8Array;
  readonly length: number;
}

export interface TermWalker extends AtTerm {
  /** Moves to the next term, and tells whether there is one. Returns a promise only if it has to read. */
  next(): boolean | Promise<boolean>;
}

/** A binary heap of positions in a list of scanners: the least term first and, of equal terms, the earliest scanner. */
export class TermQueue {
  private readonly taken = { term: new Uint8Array(64), length: 0 };

  private constructor(
    private readonly scanners: readonly TermWalker[],
    private readonly heap: number[],
  ) {
    heap.sort((a, b) => this.compare(a, b));
  }

  static async open(scanners: readonly TermWalker[]): Promise<TermQueue> {
    const hasTerm = await Promise.all(scanners.map((scanner) => scanner.next()));
    return new TermQueue(
      scanners,
      [...scanners.keys()].filter((position) => hasTerm[position]),
    );
  }

  get isEmpty(): boolean {
    return this.heap.length === 0;
  }

  get top(): number {
    return this.heap[0];
  }

  /** Whether the top is still at the term that was taken last. */
  get hasSameTerm(): boolean {
    return !this.isEmpty && compareTerms(this.taken, this.scanners[this.top]) === 0;
  }

  /** A copy of the least term, which lasts until the next call. */
  takeTerm(): AtTerm {
    const { taken } = this;
    const { term, length } = this.scanners[this.top];
    taken.term = grow(taken.term, length);
    for (let i = 0; i < length; i++) taken.term[i] = term[i];
    taken.length = length;
    return taken;
  }

  /** Moves the top scanner on. Returns a promise only if it has to read. */
  advance(): Promise<void> | undefined {
    const hasTerm = this.scanners[this.top].next();
    if (typeof hasTerm !== 'boolean') return hasTerm.then((has) => this.replaceTop(has));
    this.replaceTop(hasTerm);
    return undefined;
  }

  private replaceTop(hasTerm: boolean): void {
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
    return compareTerms(this.scanners[a], this.scanners[b]) || a - b;
  }
}

function compareTerms(a: AtTerm, b: AtTerm): number {
  const limit = Math.min(a.length, b.length);
  for (let i = 0; i < limit; i++) if (a.term[i] !== b.term[i]) return a.term[i] - b.term[i];
  return a.length - b.length;
}
