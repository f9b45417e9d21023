/** A value's text as numbered lines, read a chunk at a time, so that a long value need not be read whole. */

import { Buffer } from 'node:buffer';
import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Bitset } from '../../../base/bytes/bitset.ts';
import { fromUtf8, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { BlockReader } from '../../../segments/texts/block-reader.ts';
import { Link, type TextBlock } from '../../../segments/texts/text-block.ts';
import type { TextColumn } from '../../../segments/texts/text-column.ts';
import { NEWLINE } from '../../automata/syntax/char-set.ts';

/** Many hits are read side by side, so each reads only about 256 KB ahead. */
const MOST_BLOCKS_AHEAD = 64;
/** The chunk being searched, and one on either side for context. */
const KEPT_CHUNKS = 3;

/** Whole lines. A final line feed ends a line and begins none. */
export class Chunk {
  /** Line `firstLine + i` is `bytes[starts[i], starts[i + 1] - 1)`. */
  readonly starts = [0];

  constructor(
    readonly bytes: Uint8Array,
    readonly firstLine: number,
  ) {
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === NEWLINE) this.starts.push(at + 1);
    if (bytes.length > 0 && bytes[bytes.length - 1] !== NEWLINE) this.starts.push(bytes.length + 1);
  }

  get pastLastLine(): number {
    return this.firstLine + this.starts.length - 1;
  }

  hasLineFeed(line: number): boolean {
    return this.starts[line - this.firstLine + 1] <= this.bytes.length;
  }

  text(line: number): string {
    const at = line - this.firstLine;
    return fromUtf8(this.bytes, this.starts[at], this.starts[at + 1] - 1);
  }
}

/** Where one chunk comes from. */
interface ChunkSource {
  readonly firstLine: number;
  /** False if grams show that no match begins in it. */
  readonly mayMatch: boolean;
  read(): Promise<Uint8Array>;
}

export class LinedValue {
  private readonly firstLines: readonly number[];
  private readonly kept = new Map<number, Chunk>();
  /** The bytes before each chunk, as far as they have been added up. */
  private readonly offsets = [0];

  constructor(
    readonly sources: readonly ChunkSource[],
    private readonly meter: Meter,
  ) {
    this.firstLines = sources.map(({ firstLine }) => firstLine);
  }

  static ofText(text: string, meter: Meter): LinedValue {
    return new LinedValue([{ firstLine: 1, mayMatch: true, read: async () => toUtf8(text) }], meter);
  }

  /** The index of the chunk that has this line, or of the last. */
  chunkOf(line: number): number {
    return lowerBound(this.firstLines, line + 1) - 1;
  }

  async chunk(index: number): Promise<Chunk> {
    const { read, firstLine } = this.sources[index];
    const chunk = this.kept.get(index) ?? new Chunk(await read(), firstLine);
    if (!this.kept.delete(index)) this.meter.spend(chunk.bytes.length * COST.filledItem);
    if (index === this.offsets.length - 1) this.offsets.push(this.offsets[index] + chunk.bytes.length);
    this.kept.set(index, chunk);
    if (this.kept.size > KEPT_CHUNKS) this.kept.delete([...this.kept.keys()][0]);
    return chunk;
  }

  /** The bytes before a chunk, which takes reading all that come before it. One past the last gives the value's size. */
  async offsetOf(index: number): Promise<number> {
    while (this.offsets.length <= index) await this.chunk(this.offsets.length - 1);
    return this.offsets[index];
  }

  /** Undefined past the end. */
  async line(line: number): Promise<string | undefined> {
    const chunk = await this.chunk(this.chunkOf(line));
    return line < chunk.pastLastLine ? chunk.text(line) : undefined;
  }
}

/**
 * A row's values in a text column. `candidates` are the blocks in which a match may begin.
 * Without them, each value is a single chunk.
 */
export async function* columnValues(
  column: TextColumn,
  row: number,
  candidates: Bitset | undefined,
): AsyncGenerator<LinedValue> {
  const size = Math.min(column.blockCount, column.firstBlockFrom(row + 1) + 1);
  const reader = new BlockReader(column, size - column.firstBlockFrom(row));
  const likely = { size, next: (from: number): number => candidates?.next(from) ?? from };
  const read = async (block: number): Promise<TextBlock> =>
    reader.atHand(block) ?? reader.fetch(block, likely, MOST_BLOCKS_AHEAD, Infinity);

  for (let block = column.firstBlockFrom(row); block < column.blockCount && column.firstRow(block) <= row; ) {
    const first = block;
    const { count, rowOffsets, starts, bytes } = await read(first);
    const offset = row - column.firstRow(first);
    const end = column.lastRow(first) === row ? column.endOfLastValue(first) : first;
    const firstEntry = Math.max(lowerBound(rowOffsets, offset), column.link(first) === Link.none ? 0 : 1);
    for (let entry = firstEntry; entry < count && rowOffsets[entry] === offset; entry++) {
      const part = async (at: number): Promise<Uint8Array> => {
        if (at === first) return bytes.subarray(starts[entry], starts[entry + 1]);
        const later = await read(at);
        return later.bytes.subarray(0, later.starts[1]);
      };
      const sources = chunkSources(column, first, entry === count - 1 ? end : first, candidates, part);
      yield new LinedValue(sources, column.file.fetcher.meter);
    }
    block = Math.max(end, first + 1);
  }
}

/** Groups the blocks of one value into chunks of whole lines. */
function chunkSources(
  column: TextColumn,
  first: number,
  last: number,
  candidates: Bitset | undefined,
  part: (block: number) => Promise<Uint8Array>,
): ChunkSource[] {
  const sources: ChunkSource[] = [];
  for (let next = first; next <= last; ) {
    const blocks = [next++];
    while (next <= last && (candidates === undefined || column.link(next) === Link.line)) blocks.push(next++);
    sources.push({
      firstLine: 1 + (blocks[0] === first ? 0 : column.seam(blocks[0]).linesBefore),
      mayMatch: candidates === undefined || blocks.some((block) => candidates.has(block)),
      async read() {
        const parts: Uint8Array[] = [];
        for (const block of blocks) parts.push(await part(block));
        return parts.length === 1 ? parts[0] : new Uint8Array(Buffer.concat(parts));
      },
    });
  }
  return sources;
}
