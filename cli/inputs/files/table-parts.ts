/** Warns of inputs that are only parts of a table, and so lack what its folders or its log say. */
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { partitionsIn } from '../../../indexer/inputs/datasets/partitions.ts';
import { TABLE_FORMATS, whyLogMatters } from '../../../indexer/inputs/datasets/table-formats.ts';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

const formatAt = (folder: string) =>
  TABLE_FORMATS.find(({ log, sign }) => namesIn(join(folder, log)).some((name) => sign.test(name)));

/** The warning for data in `folder`, if it needs one. It is the same for all parts of a table. */
export function warningOfPart(folder: string): string | undefined {
  const columnsOf = (path: string): string[] => [...partitionsIn(`${basename(path)}/`).keys()];
  const columns: string[] = [];
  let top = resolve(folder);
  for (; columnsOf(top).length > 0; top = dirname(top)) columns.unshift(...columnsOf(top));
  // Iceberg keeps its files in `data`.
  for (const root of basename(top) === 'data' ? [top, dirname(top)] : [top]) {
    const format = formatAt(root);
    if (format) return `Files are read as they are from ${root}, which is ${whyLogMatters(format.name)}.`;
  }
  if (columns.length === 0) return undefined;
  return `The folders above the input stand for columns (${columns.join(', ')}). To get them, give ${top} itself.`;
}
