import type { Report } from '../../src/objects/reports.ts';
import { connect } from '../client/client.ts';
import { byteSize, note, printTable } from '../terminal/output.ts';
import { printableJson } from '../terminal/printable.ts';

/** One that did not answer has only a problem. */
type Searcher = Partial<Report> & { readonly searcher: number };

/** Only a Worker can reach its objects, so this asks the one at `url`. */
export async function showSearchers(url: string, only: string | undefined, { json = false }): Promise<void> {
  const client = await connect({ store: '', url, needsAdmin: true });
  const all = (await client('GET', '/_searchers')).searchers as unknown as Searcher[];
  const searchers = all.map((one) => ({
    ...one,
    indexes: one.indexes?.filter(({ index }) => only === undefined || index === only),
  }));
  if (json) return void process.stdout.write(`${printableJson(JSON.stringify(searchers, undefined, 2))}\n`);
  if (searchers.length === 0) return note('This Worker has no searchers.');
  printTable([['SEARCHER', 'INDEX', 'COMMIT', 'SEGMENTS', 'SIZE', 'COPIED'], ...searchers.flatMap(rowsOf)]);
  for (const { searcher, problem } of searchers) if (problem) note(`Searcher ${searcher}: ${problem}`);
}

function rowsOf({ searcher, indexes = [] }: Searcher): (string | number)[][] {
  if (indexes.length === 0) return [[searcher, '-', '-', '-', '-', '-']];
  return indexes.map(({ index, commit, segments, bytes, copied_bytes: copied }) => {
    return [
      searcher,
      index,
      commit,
      segments,
      byteSize(bytes),
      `${bytes === 0 ? 100 : Math.floor((100 * copied) / bytes)}%`,
    ];
  });
}
