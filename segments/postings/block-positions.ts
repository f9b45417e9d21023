import type { Buffers } from '../../base/bytes/buffer-pool.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import type { IntList } from '../../base/bytes/int-list.ts';
import { GROUP, readGroup, readOne, skipGroup } from '../../base/bytes/packed-ints.ts';

/** The first few positions wanted of a block are picked out singly, since a rare phrase will want no more. */
const SINGLE_READS = 4;

/** The positions of one block, decoded only as far as its rows ask for them. */
export class BlockPositions {
  private readonly group: Int32Array;
  private decodedGroup = -1;
  private singleReadsLeft = 0;
  /** Shared with other cursors, so its position means nothing between calls. */
  private input: ByteReader | undefined;
  private start = 0;
  private total = 0;
  /** A group whose place in `input` is known, and that place. */
  private knownGroup = 0;
  private knownAt = 0;
  /** A row of the block, and how many positions come before its own. */
  private row = 0;
  private before = 0;

  constructor(
    private readonly freqs: Int32Array,
    buffers: Buffers,
  ) {
    this.group = buffers.ints(GROUP);
  }

  /** `input` is at the block's `total` positions, and `freqs` holds its frequencies. */
  open(input: ByteReader, total: number): void {
    this.input = input;
    this.start = input.position;
    this.total = total;
    this.decodedGroup = -1;
    this.singleReadsLeft = SINGLE_READS;
    this.knownGroup = 0;
    this.knownAt = input.position;
    this.row = 0;
    this.before = 0;
  }

  /** Appends the positions of the block's row number `row`. */
  read(row: number, into: IntList): void {
    const { group, freqs } = this;
    let first = row < this.row ? 0 : this.before;
    for (let earlier = row < this.row ? 0 : this.row; earlier < row; earlier++) first += freqs[earlier];
    this.row = row;
    this.before = first;
    const end = first + freqs[row];
    const positions = into.reserve(freqs[row]);
    this.singleReadsLeft -= freqs[row];
    const picksSingly = this.singleReadsLeft >= 0;
    let length = into.length;
    for (let i = first, position = 0; i < end; i++) {
      const index = i >>> 7;
      if (picksSingly) position += readOne(this.seek(index), this.sizeOf(index), i & (GROUP - 1));
      else {
        if (index !== this.decodedGroup) this.decode(index);
        position += group[i & (GROUP - 1)];
      }
      positions[length++] = position;
    }
    into.length = length;
  }

  private sizeOf(group: number): number {
    return Math.min(GROUP, this.total - group * GROUP);
  }

  private seek(group: number): ByteReader {
    const isBehind = group < this.knownGroup;
    const input = (this.input as ByteReader).seek(isBehind ? this.start : this.knownAt);
    for (let skipped = isBehind ? 0 : this.knownGroup; skipped < group; skipped++) skipGroup(input, GROUP);
    this.knownGroup = group;
    this.knownAt = input.position;
    return input;
  }

  private decode(group: number): void {
    const input = this.seek(group);
    readGroup(input, this.group, 0, this.sizeOf(group));
    this.decodedGroup = group;
    this.knownGroup = group + 1;
    this.knownAt = input.position;
  }
}
