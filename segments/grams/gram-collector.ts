import { Bitset, countBits } from '../../base/bytes/bitset.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import {
  GRAM_CODES,
  gramSymbol,
  shiftIn,
  TRIGRAM_LENGTH,
  trigramCode,
  WORD_GRAM_LENGTH,
  wordGramCode,
} from './gram-code.ts';
import type { GramWriter } from './gram-writer.ts';

const ASCII_SYMBOLS = Uint8Array.from({ length: 128 }, (_, code) => gramSymbol(code));

/** Gathers the distinct grams of each text block. A gram belongs to the block that has its last character. */
export class GramCollector {
  /** Each block's grams, block after block. */
  private readonly grams = new IntList();
  private readonly blockEnds: number[] = [];
  private readonly seen = new Bitset(GRAM_CODES);
  private recent = 0;
  /** How many of the latest characters are letters. */
  private letters = 0;
  /** How many more characters the value needs to make its first gram. */
  private missing = 0;

  /** Counts the room that `writeTo` will need. */
  get memoryBytes(): number {
    return this.grams.items.byteLength + this.grams.length * 4;
  }

  /** Whole characters of valid UTF-8. */
  addText(bytes: Uint8Array, continuesValue: boolean): void {
    const { words } = this.seen;
    const grams = this.grams.reserve(2 * bytes.length + 1);
    let { recent } = this;
    let count = this.grams.length;
    let missing = continuesValue ? this.missing : TRIGRAM_LENGTH - 1;
    let letters = continuesValue ? this.letters : 0;
    for (let at = 0; at < bytes.length; ) {
      const lead = bytes[at++];
      let symbol: number;
      if (lead < 0x80) symbol = ASCII_SYMBOLS[lead];
      else {
        const trailing = Math.clz32(~lead << 24) - 1;
        let codePoint = lead & (0x3f >>> trailing);
        for (const end = at + trailing; at < end; at++) codePoint = (codePoint << 6) | (bytes[at] & 0x3f);
        symbol = gramSymbol(codePoint);
      }
      recent = shiftIn(recent, symbol);
      letters = (letters + 1) & -(symbol >>> 7);
      if (missing > 0) missing--;
      else count = addIfNew(trigramCode(recent), words, grams, count);
      if (letters >= WORD_GRAM_LENGTH) count = addIfNew(wordGramCode(recent), words, grams, count);
    }
    this.recent = recent;
    this.missing = missing;
    this.letters = letters;
    this.grams.length = count;
  }

  endBlock(): void {
    const { items, length } = this.grams;
    for (let i = this.blockEnds.at(-1) ?? 0; i < length; i++) this.seen.words[items[i] >>> 5] = 0;
    this.blockEnds.push(length);
  }

  /** Turns the lists of grams by block into lists of blocks by gram, with a counting sort. */
  writeTo(writer: GramWriter): void {
    const { items, length } = this.grams;
    const { seen, blockEnds } = this;
    seen.addAll(items, length);
    const ranks = new Int32Array(seen.words.length + 1);
    for (let i = 0; i < seen.words.length; i++) ranks[i + 1] = ranks[i] + countBits(seen.words[i]);

    const ends = new Int32Array(ranks[seen.words.length] + 1);
    rankAndCount(items, length, seen.words, ranks, ends);
    for (let rank = 1; rank < ends.length; rank++) ends[rank] += ends[rank - 1];
    const blocks = new Int32Array(length);
    for (const [block, end] of blockEnds.entries()) scatter(items, blockEnds[block - 1] ?? 0, end, block, ends, blocks);

    for (let code = seen.next(0), rank = 0, start = 0; code < GRAM_CODES; code = seen.next(code + 1)) {
      writer.add(code, blocks, start, ends[rank] - start);
      start = ends[rank++];
    }
  }
}

/** Returns the new count. It has no branch, since whether a gram is new is too hard to predict. */
function addIfNew(code: number, seen: Int32Array, grams: Int32Array, count: number): number {
  const word = seen[code >>> 5];
  seen[code >>> 5] = word | (1 << code);
  grams[count] = code;
  return count + ((~word >>> code) & 1);
}

/** Replaces each code by its rank among `codes`, and counts it in `counts[rank + 1]`. */
function rankAndCount(
  grams: Int32Array,
  length: number,
  codes: Int32Array,
  ranks: Int32Array,
  counts: Int32Array,
): void {
  for (let i = 0; i < length; i++) {
    const code = grams[i];
    const rank = ranks[code >>> 5] + countBits(codes[code >>> 5] & ~(-1 << code));
    grams[i] = rank;
    counts[rank + 1]++;
  }
}

function scatter(
  ranks: Int32Array,
  from: number,
  to: number,
  block: number,
  ends: Int32Array,
  blocks: Int32Array,
): void {
  for (let i = from; i < to; i++) blocks[ends[ranks[i]]++] = block;
}
