/**
 * Term blocks: the part of a dictionary that stays in the bucket until it is needed.
 *
 *   block = count:varint postingsOffset:varint postingsLength:varint
 *           shared:ints suffixLength:ints suffix*
 *           firstRowDelta:ints docFreq-1:ints totalFreq-docFreq:ints entryLength:ints entry*
 *
 * Terms sort by UTF-8 bytes, and each leaves out the prefix that it shares with the one before. First rows are
 * zigzag differences. The text comes apart from the numbers, so that a scan decodes numbers only where it finds a
 * term. An entry is an inline list or a directory (see `postings.ts`); the lists of a block lie together.
 */
import { grow } from '../../base/bytes/arrays.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import { readFirstInts, readInts, writeInts } from '../../base/bytes/packed-ints.ts';
import { acceptsBytes, type ByteAutomaton, DEAD } from '../../base/bytes/term-selector.ts';
import { MalformedDataError } from '../../base/errors.ts';
import type { PieceRef } from '../io/piece.ts';
import type { PostingsRef } from '../postings/postings.ts';

const MAX_BLOCK_TERMS = 512;
const FULL_BLOCK_BYTES = 5120;
/** From the first share of a full block on, the writer notes how good the places to end it are; from the second, it picks one. */
const WATCH_FROM = 0.4;
const END_FROM = 0.7;
/** Sooner than begin the next with a key this long, a block grows far past its size. */
const LONG_KEY_BYTES = 256;
const OVERFULL_BLOCK_BYTES = 256 * 1024;

export class TermBlockWriter {
  /** Postings are appended here, before `add` is called for their term. */
  readonly entries = new ByteWriter();
  private readonly suffixes = new ByteWriter();
  private readonly payload = new ByteWriter();
  private readonly columns = Array.from({ length: 6 }, () => new IntList());
  private lastFirstRow = 0;
  private lastEntryEnd = 0;
  private leastShared = 0;

  get count(): number {
    return this.columns[0].length;
  }

  /**
   * Whether the block should end before a term that shares this much with its last. The less they share, the shorter
   * the next block's key in the FST, which every cold search reads.
   */
  endsBefore(shared: number): boolean {
    const bytes = this.suffixes.length + this.entries.length + this.count * 3;
    const fullness = Math.max(this.count / MAX_BLOCK_TERMS, bytes / FULL_BLOCK_BYTES);
    if (shared > LONG_KEY_BYTES) return this.count === MAX_BLOCK_TERMS || bytes >= OVERFULL_BLOCK_BYTES;
    if (fullness >= END_FROM) return fullness >= 1 || shared <= this.leastShared;
    this.leastShared = fullness < WATCH_FROM ? shared : Math.min(this.leastShared, shared);
    return false;
  }

  add(term: Uint8Array, length: number, shared: number, firstRow: number, docFreq: number, totalFreq: number): void {
    const { columns } = this;
    const delta = firstRow - this.lastFirstRow;
    this.suffixes.bytes(term, shared, length);
    columns[0].push(shared);
    columns[1].push(length - shared);
    columns[2].push((delta << 1) ^ (delta >> 31));
    columns[3].push(docFreq - 1);
    columns[4].push(totalFreq - docFreq);
    columns[5].push(this.entries.length - this.lastEntryEnd);
    this.lastFirstRow = firstRow;
    this.lastEntryEnd = this.entries.length;
  }

  /** Returns the payload, which lasts until the next call, and starts a new block. */
  finish(postings: PieceRef): Uint8Array {
    const out = this.payload.clear();
    for (const value of [this.count, postings.offset, postings.length]) out.varint(value);
    for (const [i, column] of this.columns.entries()) {
      if (i === 2) out.append(this.suffixes);
      writeInts(out, column.items, 0, column.length);
      column.length = 0;
    }
    out.append(this.entries);
    this.suffixes.clear();
    this.entries.clear();
    this.lastFirstRow = 0;
    this.lastEntryEnd = 0;
    return out.view();
  }
}

/** In steps of an automaton: looking at the last byte of so many terms is one, and making a term's array is so many. */
const TERMS_PER_STEP = 3;
const STEPS_TO_SPELL = 16;

const scratch = new Int32Array(MAX_BLOCK_TERMS);
const NOTHING_KNOWN = { table: new Int32Array(0), columns: new Uint8Array(256) };
let states: Int32Array = new Int32Array(64);

export class TermBlock {
  readonly count: number;
  readonly postings: PieceRef;
  /**
   * `count` shared lengths, then `count + 1` offsets of suffixes in `bytes`, then for each term the next one that
   * shares less with its own predecessor. All the terms up to that one begin with this one's shared prefix.
   */
  private readonly index: Uint16Array | Int32Array;
  readonly byteLength: number;
  /** The length of its longest term. */
  readonly longest: number;

  constructor(readonly bytes: Uint8Array) {
    const input = new ByteReader(bytes);
    const count = input.count(MAX_BLOCK_TERMS);
    this.count = count;
    this.postings = { offset: input.varint(), length: input.varint() };
    const index = bytes.length <= 0xffff ? new Uint16Array(count * 3 + 1) : new Int32Array(count * 3 + 1);
    readInts(input, scratch, 0, count);
    for (let i = 0; i < count; i++) index[i] = scratch[i];
    readInts(input, scratch, 0, count);
    let longest = 0;
    index[count] = input.position;
    for (let i = 0; i < count; i++) {
      index[count + i + 1] = index[count + i] + scratch[i];
      longest = Math.max(longest, index[i] + scratch[i]);
    }
    if (index[0] !== 0 || longest > bytes.length) throw new MalformedDataError('a term is out of bounds');
    for (let i = count - 1, exits = 2 * count + 1; i >= 0; i--) {
      let next = i + 1;
      while (next < count && index[next] >= index[i]) next = index[exits + next];
      index[exits + i] = next;
    }
    this.index = index;
    this.longest = longest;
    this.byteLength = bytes.length + index.byteLength;
  }

  static decode = (payload: Uint8Array): TermBlock => new TermBlock(payload);

  /** Where the terms' text ends and their numbers begin. */
  get textEnd(): number {
    return this.index[this.count * 2];
  }

  /** The index of the first term that is not below `term`, times two, plus one if it equals `term`. */
  search(term: Uint8Array): number {
    const { index, count, bytes } = this;
    let matched = 0; // how much of `term` the previous, smaller, term had
    for (let i = 0; i < count; i = this.nextSharing(i + 1, matched)) {
      if (index[i] < matched) return i * 2;
      const end = index[count + i + 1];
      let at = index[count + i];
      while (at < end && matched < term.length && bytes[at] === term[matched]) {
        at++;
        matched++;
      }
      if (matched === term.length) return i * 2 + Number(at === end);
      if (at < end && bytes[at] > term[matched]) return i * 2;
    }
    return count * 2;
  }

  /** Appends the indexes of the accepted terms, and returns how many steps that took. */
  match(automaton: ByteAutomaton, found: number[]): number {
    const { index, count, bytes } = this;
    states = grow(states, this.longest + 1);
    const path = states; // the state after each byte of the current term, up to `live` bytes
    path[0] = automaton.start;
    const { known = NOTHING_KNOWN } = automaton;
    const { columns } = known;
    let { table } = known;
    let live = 0;
    let steps = 0;
    // After a leading wildcard nearly every term ends in the same state, which is then asked about only once.
    let rejected = DEAD;
    for (let i = 0; i < count; i = this.nextSharing(i + 1, live)) {
      live = index[i];
      let state = path[live];
      const end = index[count + i + 1];
      for (let at = index[count + i]; at < end; at++) {
        const next = table[state + columns[bytes[at]]];
        if (next >= DEAD) state = next;
        else {
          state = automaton.step(state, bytes[at]);
          table = known.table;
        }
        if (state === DEAD) break;
        path[++live] = state;
      }
      steps += live - index[i] + 2;
      if (state === rejected || state === DEAD) continue;
      if (automaton.accepts(state)) found.push(i);
      else rejected = state;
    }
    return steps;
  }

  /** As `match`, where every accepted term ends with `suffix`. Most are ruled out by their last byte. */
  matchEnding(automaton: ByteAutomaton, suffix: Uint8Array, found: number[]): number {
    const { index, count, bytes } = this;
    const last = suffix[suffix.length - 1];
    let steps = count / TERMS_PER_STEP;
    for (let i = 0; i < count; i++) {
      if (bytes[index[count + i + 1] - 1] !== last) continue;
      steps += 2;
      if (!this.endsWith(i, suffix)) continue;
      const term = this.termAt(i);
      steps += STEPS_TO_SPELL + 2 * term.length;
      if (acceptsBytes(automaton, term)) found.push(i);
    }
    return steps;
  }

  private endsWith(i: number, suffix: Uint8Array): boolean {
    const { index, count, bytes } = this;
    const start = index[i] + index[count + i + 1] - index[count + i] - suffix.length;
    if (start < 0) return false;
    for (let at = suffix.length - 1, from = i; at >= 0; at--) {
      while (index[from] > start + at) from--;
      if (bytes[index[count + from] + start + at - index[from]] !== suffix[at]) return false;
    }
    return true;
  }

  /** The first term from `from` on that shares at most `length` bytes with the one before it. */
  private nextSharing(from: number, length: number): number {
    const { index, count } = this;
    let i = from;
    while (i < count && index[i] > length) i = index[2 * count + 1 + i];
    return i;
  }

  /** Turns term `i - 1` in `buffer` into term `i`, and returns its length. */
  advance(i: number, buffer: Uint8Array): number {
    const { index, count, bytes } = this;
    let length = index[i];
    for (let at = index[count + i], end = index[count + i + 1]; at < end; at++) buffer[length++] = bytes[at];
    return length;
  }

  termAt(i: number): Uint8Array {
    const { index, count, bytes } = this;
    if (!(i >= 0 && i < count)) throw new MalformedDataError('an ordinal has no term');
    const term = new Uint8Array(index[i] + index[count + i + 1] - index[count + i]);
    for (let from = i, missing = term.length; missing > 0; from--) {
      for (; missing > index[from]; missing--)
        term[missing - 1] = bytes[index[count + from] + missing - 1 - index[from]];
    }
    return term;
  }
}

/** The numbers of one block, decoded. They take more room than they take time, so they are not cached. */
export class TermNumbers {
  private readonly firstRows = new Int32Array(MAX_BLOCK_TERMS);
  private readonly docFreqs = new Int32Array(MAX_BLOCK_TERMS);
  private readonly extraFreqs = new Int32Array(MAX_BLOCK_TERMS);
  private readonly entryStarts = new Int32Array(MAX_BLOCK_TERMS + 1);
  private bytes: Uint8Array = new Uint8Array(0);

  /** Those of the block's `first` terms. */
  read({ bytes, count, textEnd }: TermBlock, first = count): this {
    const { firstRows, entryStarts } = this;
    const input = new ByteReader(bytes, textEnd);
    readFirstInts(input, firstRows, 0, count, first);
    readFirstInts(input, this.docFreqs, 0, count, first);
    readFirstInts(input, this.extraFreqs, 0, count, first);
    readFirstInts(input, entryStarts, 1, count, first);
    entryStarts[0] = input.position;
    for (let i = 0, row = 0; i < first; i++) {
      row += (firstRows[i] >>> 1) ^ -(firstRows[i] & 1);
      firstRows[i] = row;
      entryStarts[i + 1] += entryStarts[i];
    }
    this.bytes = bytes;
    return this;
  }

  ref(i: number): PostingsRef {
    const docFreq = this.docFreqs[i] + 1;
    const totalFreq = docFreq + this.extraFreqs[i];
    return { docFreq, totalFreq, firstRow: this.firstRows[i], bytes: this.bytes, entryStart: this.entryStarts[i] };
  }
}
