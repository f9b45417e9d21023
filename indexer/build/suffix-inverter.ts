import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import type { TermsEntry } from '../../segments/io/footer.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import { Postings } from '../../segments/postings/postings.ts';
import { writeSuffixKey } from '../../segments/terms/side-dictionaries.ts';
import { TermsWriter } from '../../segments/terms/terms-writer.ts';
import { sortTerms } from './sort-terms.ts';

/** Gathers terms with their rows, and writes them as dictionaries by suffix. */
export class SuffixInverter {
  /** Of each term. Equal keys are joined only when they are written, which takes less memory than a table. */
  private readonly keys = new ByteWriter();
  private readonly keyStarts = new IntList();
  /** Each term's rows, as varint differences. */
  private readonly lists = new ByteWriter();
  private readonly listStarts = new IntList();
  private lastRow = 0;

  constructor(
    private readonly field: string,
    private readonly rows: number,
  ) {
    this.clear();
  }

  get isEmpty(): boolean {
    return this.keyStarts.length === 1;
  }

  /** Counts the room that sorting will need. */
  get memoryBytes(): number {
    return this.keys.length + this.lists.length + this.keyStarts.length * 18;
  }

  /** Adds the ascending rows from `start` on to those of the next term. */
  addRows({ items, length }: IntList, start: number): void {
    for (let at = start; at < length; at++) {
      this.lists.varint(items[at] - this.lastRow);
      this.lastRow = items[at];
    }
  }

  endTerm(term: Uint8Array, length: number): void {
    writeSuffixKey(this.keys, term, length);
    this.keyStarts.push(this.keys.length);
    this.listStarts.push(this.lists.length);
    this.lastRow = 0;
  }

  /** Writes the terms so far as one dictionary, and starts afresh. */
  async drain(out: SegmentOutput): Promise<TermsEntry> {
    const { buffer: keys } = this.keys;
    const { items: starts } = this.keyStarts;
    const order = sortTerms(keys, starts, this.keyStarts.length - 1);
    const writer = TermsWriter.ofSideDictionary(out, this.field, this.rows);
    const input = new ByteReader(this.lists.view());
    const postings = new Postings();
    for (let from = 0, to = 0; from < order.length; from = to) {
      const first = order[from];
      do this.readRows(input, order[to++], postings.rows);
      while (to < order.length && isSameKey(keys, starts, first, order[to]));
      if (to - from > 1) sortDistinct(postings.rows);
      postings.freqs.reserve(postings.rows.length).fill(1, 0, postings.rows.length);
      postings.freqs.length = postings.rows.length;
      writer.add(keys, starts[first], starts[first + 1], postings);
      postings.clear();
      if (writer.isFull) await writer.flush();
    }
    this.clear();
    return writer.finish();
  }

  private readRows(input: ByteReader, term: number, into: IntList): void {
    const end = this.listStarts.items[term + 1];
    input.seek(this.listStarts.items[term]);
    for (let row = 0; input.position < end; into.push(row)) row += input.varint();
  }

  private clear(): void {
    for (const part of [this.keys, this.keyStarts, this.lists, this.listStarts]) part.length = 0;
    this.keyStarts.push(0);
    this.listStarts.push(0);
  }
}

function isSameKey(keys: Uint8Array, starts: Int32Array, a: number, b: number): boolean {
  const length = starts[a + 1] - starts[a];
  if (starts[b + 1] - starts[b] !== length) return false;
  for (let at = length - 1; at >= 0; at--) if (keys[starts[a] + at] !== keys[starts[b] + at]) return false;
  return true;
}

function sortDistinct(list: IntList): void {
  const items = list.items.subarray(0, list.length).sort();
  let kept = 1;
  for (let at = 1; at < items.length; at++) if (items[at] !== items[kept - 1]) items[kept++] = items[at];
  list.length = kept;
}
