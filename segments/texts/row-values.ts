/**
 * Reads the values of many rows of a text column together, and claims the memory of long ones before it has them.
 *
 * A long value runs through *middle* blocks, which hold nothing else. Which value that is shows only from the blocks
 * before them. So where only some of a row's values are wanted, its middle blocks wait for a second wave.
 */
import { lowerBound } from '../../base/bytes/arrays.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { BYTES_PER_JSON_CHARACTER, memoryOfLongText } from '../../base/json-memory.ts';
import { Link, TEXT_BLOCK_BYTES, type TextBlock } from './text-block.ts';
import type { TextColumn } from './text-column.ts';

export interface WantedValues {
  readonly row: number;
  /** Positions among the row's values. Undefined for all. */
  readonly indexes?: ReadonlySet<number>;
}

/** The entries of one row in one block. */
interface Entries {
  readonly texts: readonly string[];
  readonly byteLength: number;
}

interface RowReading extends WantedValues {
  readonly firstBlock: number;
  /** For each of the row's blocks, once it has come. */
  readonly blocks: (Entries | undefined)[];
  /** How many of those that are not middle blocks have yet to come. */
  awaited: number;
  /** By position, the parts of each wanted value. */
  readonly parts: string[][];
}

interface BlockOfRow {
  readonly reading: RowReading;
  readonly block: number;
}

/** A middle block, and the place of its text among the parts of a value. */
interface Middle extends BlockOfRow {
  readonly parts: string[];
  readonly part: number;
}

/** For each of `wanted`, its values by position. Middle blocks are claimed before they are read. */
export async function readValues(
  column: TextColumn,
  wanted: readonly WantedValues[],
  claim: (bytes: number) => void = () => {},
): Promise<string[][]> {
  const firstWave: BlockOfRow[] = [];
  const readings = wanted.map(({ row, indexes }) => {
    const firstBlock = column.firstBlockFrom(row);
    const reading: RowReading = { row, indexes, firstBlock, blocks: [], awaited: 0, parts: [] };
    for (let block = firstBlock; block < column.blockCount && column.firstRow(block) <= row; block++) {
      const isEarly = indexes === undefined || !column.isMiddle(block);
      if (isEarly && column.isMiddle(block)) claim(TEXT_BLOCK_BYTES);
      if (isEarly) firstWave.push({ reading, block });
      reading.awaited += Number(isEarly);
      reading.blocks.push(undefined);
    }
    return reading;
  });

  const secondWave: Middle[] = [];
  await takeEntries(column, firstWave, (entries, { reading, block }) => {
    reading.blocks[block - reading.firstBlock] = entries;
    if (--reading.awaited === 0) claim(sortIntoValues(column, reading, secondWave));
  });
  await takeEntries(column, secondWave, ({ texts }, { parts, part }) => {
    claim(beyondBlock(texts[0]));
    parts[part] = texts[0];
  });
  return readings.map(({ parts }) => parts.map((own) => joined(own.splice(0), claim)));
}

/** One part with wide characters makes all of them wide. */
function joined(parts: readonly string[], claim: (bytes: number) => void): string {
  if (parts.length === 1) return parts[0];
  const value = parts.join('');
  const claimed = parts.reduce((sum, part) => sum + TEXT_BLOCK_BYTES + beyondBlock(part), 0);
  claim(Math.max(0, memoryOfLongText(value) - claimed));
  return value;
}

/** A middle block is claimed as full before it is read. This is what it turns out to have over that. */
const beyondBlock = (text: string): number => Math.max(0, memoryOfLongText(text) - TEXT_BLOCK_BYTES);

/** Fills in `reading.parts`, and drops what is not wanted. Returns the bytes that are yet to be claimed. */
function sortIntoValues(column: TextColumn, reading: RowReading, secondWave: Middle[]): number {
  let [index, bytes] = [-1, 0];
  for (const [at, entries] of reading.blocks.splice(0).entries()) {
    const block = reading.firstBlock + at;
    for (let entry = 0; entry < (entries?.texts.length ?? 1); entry++) {
      if (at === 0 || entry > 0 || column.link(block) === Link.none) index++;
      if (reading.indexes?.has(index) === false) continue;
      reading.parts[index] ??= [];
      const parts = reading.parts[index];
      const text = entries?.texts[entry];
      const part = parts.push(text ?? '') - 1;
      if (text === undefined) {
        secondWave.push({ reading, block, parts, part });
        bytes += TEXT_BLOCK_BYTES;
      } else bytes += column.isMiddle(block) ? beyondBlock(text) : text.length * BYTES_PER_JSON_CHARACTER;
    }
  }
  return bytes;
}

function takeEntries<Wanted extends BlockOfRow>(
  column: TextColumn,
  wanted: readonly Wanted[],
  use: (entries: Entries, of: Wanted) => void,
): Promise<void> | undefined {
  const { file, table, decode } = column;
  const refs = wanted.map(({ reading, block }) => ({
    block: table.ref(block),
    entry: reading.row - column.firstRow(block),
  }));
  const cut = ({ count, rowOffsets, starts, bytes }: TextBlock, rowOffset: number): Entries => {
    const texts: string[] = [];
    let byteLength = 0;
    for (let entry = lowerBound(rowOffsets, rowOffset); entry < count && rowOffsets[entry] === rowOffset; entry++) {
      const size = starts[entry + 1] - starts[entry];
      file.fetcher.meter.spend(size * COST.filledItem);
      texts.push(fromUtf8(bytes, starts[entry], starts[entry + 1]));
      byteLength += 2 * size;
    }
    return { texts, byteLength };
  };
  return file.excerpts({ refs, decode, cut, use: (entries, at) => use(entries, wanted[at]) });
}
