import type { PositionIterator } from './iterator.ts';

type Precedes = (a: PositionIterator, b: PositionIterator) => boolean;

/** A binary heap. Which of two equal iterators moves first can decide a score, so ties fall as they do in Lucene's. */
export class IteratorHeap {
  private readonly items: PositionIterator[] = [];

  constructor(private readonly precedes: Precedes) {}

  get size(): number {
    return this.items.length;
  }

  /** The heap must not be empty. */
  get top(): PositionIterator {
    return this.items[0];
  }

  /** Starts anew, with each of the parts that has a first match standing at it. */
  fill(parts: readonly PositionIterator[]): void {
    this.items.length = 0;
    for (const part of parts) if (part.next()) this.push(part);
  }

  push(item: PositionIterator): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && this.precedes(item, items[(at - 1) >>> 1]); at = (at - 1) >>> 1) items[at] = items[(at - 1) >>> 1];
    items[at] = item;
  }

  pop(): PositionIterator {
    const { items, top } = this;
    const last = items.pop() as PositionIterator;
    if (items.length > 0) this.sink(last);
    return top;
  }

  /** After the top has moved on. */
  reorder(): void {
    this.sink(this.top);
  }

  private sink(item: PositionIterator): void {
    const { items } = this;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], item)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}
