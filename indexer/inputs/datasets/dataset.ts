/** Which files of a folder or a prefix hold its table. */
import { counted } from '../../../base/counted.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { ReadOptions } from '../records/read-options.ts';
import { loggedTablesAmong, whyLogMatters } from './table-formats.ts';

export const DATA = /\.(ndjson|jsonl?|csv|tsv|parquet)(\.gz)?$/i;

/** Such as the `_SUCCESS` and `.crc` files that Spark leaves among its data. A partition's column may begin so too. */
export const isBookkeeping = (path: string): boolean => /(^|\/)(\.|_(?![^/]*=[^/]*\/))/.test(path);

/** `paths` are within `folder`, which is for messages and ends in a slash. */
export function refuseLoggedTables(folder: string, paths: readonly string[]): void {
  const [table] = loggedTablesAmong(paths);
  if (table) throw illegalArgument(`${folder}${table.root} is ${whyLogMatters(table.format)}`);
}

export function warnOfHiddenData(
  folder: string,
  paths: readonly string[],
  { onWarning }: Pick<ReadOptions, 'onWarning'>,
): void {
  const hidden = paths.filter((path) => isBookkeeping(path) && DATA.test(path) && !/(^|\/)\./.test(path));
  if (hidden.length === 0) return;
  const what = `${counted(hidden.length, 'file')}, such as ${folder}${hidden[0]}`;
  onWarning?.(`Left out ${what}, since _ begins the names of a writer's own files. To read one, give it as an input.`);
}
