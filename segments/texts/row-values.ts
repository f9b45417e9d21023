/**
 * Reads the values of many rows of a text column together, and tells how much they hold before it has them.
 *
 * A long value runs through *middle* blocks, which hold nothing else. Which value that is shows only from the blocks
 * before them. So where only some of a row's values are wanted, its middle blocks wait for a second wave.
 */
import { lowerBound } from '../../base/bytes/arrays.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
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
  /** Of each, as UTF-8. */
  readonly sizes: readonly number[];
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

/** For each of `wanted`, its values by position. `onKept` is told their bytes, those of middle blocks beforehand. */
export async function readValues(
  column: TextColumn,
  wanted: readonly WantedValues[],
  onKept: (bytes: number) => void = () => {},
): Promise<string[][]> {
  const firstWave: BlockOfRow[] = [];
  const readings = wanted.map(({ row, indexes }) => {
    const firstBlock = column.firstBlockFrom(row);
    const reading: RowReading = { row, indexes, firstBlock, blocks: [], awaited: 0, parts: [] };
    for (let block = firstBlock; block < column.blockCount && column.firstRow(block) <= row; block++) {
      const isEarly = indexes === undefined || !column.isMiddle(block);
      if (isEarly && column.isMiddle(block)) onKept(TEXT_BLOCK_BYTES);
      if (isEarly) firstWave.push({ reading, block });
      reading.awaited += Number(isEarly);
      reading.blocks.push(undefined);
    }
    return reading;
  });

  const secondWave: Middle[] = [];
  await takeEntries(column, firstWave, (entries, { reading, block }) => {
    reading.blocks[block - reading.firstBlock] = entries;
    if (--reading.awaited === 0) onKept(sortIntoValues(column, reading, secondWave));
  });
  await takeEntries(column, secondWave, ({ texts, sizes }, { parts, part }) => {
    onKept(beyondBlock(sizes[0]));
    parts[part] = texts[0];
  });
  return readings.map(({ parts }) => parts.map((own) => own.reduce((value, part) => value + part)));
}

/** A middle block is counted as full before it is read. This is what it turns out to have over that. */
const beyondBlock = (bytes: number): number => Math.max(0, bytes - TEXT_BLOCK_BYTES);

/** Fills in `reading.parts`, and drops what is not wanted. Returns the bytes that are yet to be told. */
function sortIntoValues(column: TextColumn, reading: RowReading, secondWave: Middle[]): number {
  let [index, bytes] = [-1, 0];
  for (const [at, entries] of reading.blocks.splice(0).entries()) {
    const block = reading.firstBlock + at;
    for (let entry = 0; entry < (entries?.texts.length ?? 1); entry++) {
      if (at === 0 || entry > 0 || column.link(block) === Link.none) index++;
      if (reading.indexes?.has(index) === false) continue;
      reading.parts[index] ??= [];
      const parts = reading.parts[index];
      const part = parts.push(entries?.texts[entry] ?? '') - 1;
      if (entries) bytes += column.isMiddle(block) ? beyondBlock(entries.sizes[entry]) : entries.sizes[entry];
      else {
        secondWave.push({ reading, block, parts, part });
        bytes += TEXT_BLOCK_BYTES;
      }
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
    const entries = { texts: [] as string[], sizes: [] as number[], byteLength: 0 };
    for (let entry = lowerBound(rowOffsets, rowOffset); entry < count && rowOffsets[entry] === rowOffset; entry++) {
      const size = starts[entry + 1] - starts[entry];
      file.fetcher.meter.spend(size * COST.filledItem);
      entries.texts.push(fromUtf8(bytes, starts[entry], starts[entry + 1]));
      entries.sizes.push(size);
      // One character outside Latin-1 makes all of a string's take two bytes.
      entries.byteLength += 2 * size;
    }
    return entries;
  };
  return file.excerpts({ refs, decode, cut, use: (entries, at) => use(entries, wanted[at]) });
}
