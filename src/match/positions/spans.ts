/** Operators of span queries. Their matches ascend by start, and may lie inside one another. */
import { PositionIterator, type Steps, type TakeWord } from './iterator.ts';
import { IteratorHeap } from './iterator-heap.ts';

const startsFirst = (a: PositionIterator, b: PositionIterator): boolean =>
  a.start < b.start || (a.start === b.start && a.end < b.end);

export class AnySpan extends PositionIterator {
  private readonly heap = new IteratorHeap(startsFirst);

  override collect(take: TakeWord): void {
    this.heap.top.collect(take);
  }

  protected advance(isFirst: boolean): boolean {
    const { heap } = this;
    if (isFirst) heap.fill(this.parts);
    else if (heap.top.next()) heap.reorder();
    else heap.pop();
    return heap.size > 0 && this.standAt(heap.top);
  }
}

abstract class NearSpans extends PositionIterator {
  constructor(
    parts: readonly PositionIterator[],
    protected readonly slop: number,
    steps: Steps,
  ) {
    super(parts, steps);
  }
}

/** Each match of the first part, with the nearest match of each later part after it. */
export class OrderedSpans extends NearSpans {
  protected advance(): boolean {
    const { parts } = this;
    const [first] = parts;
    while (first.next()) {
      this.steps.add(parts.length);
      let { end } = first;
      let gaps = 0;
      for (let at = 1; at < parts.length; at++) {
        if (!parts[at].seek(end + 1)) return false;
        gaps += parts[at].start - end - 1;
        end = parts[at].end;
      }
      if (gaps > this.slop) continue;
      this.start = first.start;
      this.end = end;
      this.gaps = gaps;
      return true;
    }
    return false;
  }
}

/** The hindmost part moves on, and wherever that leaves all of them close enough is a match. */
export class UnorderedSpans extends NearSpans {
  private readonly heap = new IteratorHeap(startsFirst);
  /** The sum of the parts' widths. */
  private filled = 0;

  protected advance(isFirst: boolean): boolean {
    if (!(isFirst ? this.begin() : this.moveHindmost())) return false;
    while (this.width - this.filled > this.slop) if (!this.moveHindmost()) return false;
    // Lucene scores such a match by its whole width.
    this.gaps = this.width;
    return true;
  }

  private begin(): boolean {
    const { heap, parts } = this;
    heap.fill(parts);
    if (heap.size < parts.length) return false;
    this.start = heap.top.start;
    this.end = parts.reduce((reach, { end }) => Math.max(reach, end), -1);
    this.filled = parts.reduce((sum, { width }) => sum + width, 0);
    return true;
  }

  private moveHindmost(): boolean {
    const { heap } = this;
    const part = heap.top;
    this.filled -= part.width;
    if (!part.next()) return false;
    heap.reorder();
    this.filled += part.width;
    this.start = heap.top.start;
    this.end = Math.max(this.end, part.end);
    return true;
  }
}

/** Matches at every position, so it never ends. */
export class GapSpan extends PositionIterator {
  constructor(
    private readonly length: number,
    steps: Steps,
  ) {
    super([], steps);
  }

  override seek(position: number): boolean {
    this.start = position;
    this.end = position + this.length - 1;
    return true;
  }

  protected advance(): boolean {
    return this.seek(this.start + 1);
  }
}
