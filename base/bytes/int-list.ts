import { grow } from './arrays.ts';

/** A growing list of 32-bit integers. Hot loops `reserve`, and then use `items` directly. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  /** Makes room for `count` more. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.items.length) this.items = grow(this.items, this.length + count);
    return this.items;
  }

  push(item: number): void {
    this.reserve(1)[this.length++] = item;
  }
}
