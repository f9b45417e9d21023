/** Adds up logged searches by their text, whatever its case and spacing. */

import { counted } from '../../base/counted.ts';
import { remembered } from '../../base/lazy.ts';
import { print, printTable } from '../terminal/output.ts';
import { printableJson } from '../terminal/printable.ts';

/** One or more searches of one text in one index. */
export interface Searches {
  readonly text: string;
  readonly index: string;
  readonly count: number;
  /** The most that any found. Negative if that is not known. */
  readonly hits: number;
  readonly totalMs: number;
}

interface Row {
  readonly text: string;
  readonly index: string;
  readonly count: number;
  readonly hits: number | null;
  readonly mean_ms: number;
}

interface Report {
  readonly searches: number;
  readonly most_common: Row[];
  /** Never found anything. The search box asks again with typos allowed, and that counts as found. */
  readonly nothing_found: Row[];
}

export async function reportOn(log: AsyncIterable<Searches>, only: string | undefined, size: number): Promise<Report> {
  const sums = new Map<string, { -readonly [Key in keyof Searches]: Searches[Key] }>();
  for await (const { text: typed, index, count, hits, totalMs } of log) {
    if (only !== undefined && index !== only) continue;
    const text = typed.normalize().toLowerCase().replace(/\s+/g, ' ').trim();
    const sum = remembered(sums, JSON.stringify([index, text]), () => ({ text, index, count: 0, hits, totalMs: 0 }));
    sum.count += count;
    sum.hits = Math.max(sum.hits, hits);
    sum.totalMs += totalMs;
  }
  const rows = Array.from(sums.values(), ({ totalMs, hits, ...sum }): Row => {
    return { ...sum, hits: hits < 0 ? null : hits, mean_ms: Math.round(totalMs / sum.count) };
  }).sort((a, b) => b.count - a.count || a.text.localeCompare(b.text, 'en'));
  return {
    searches: rows.reduce((sum, { count }) => sum + count, 0),
    most_common: rows.slice(0, size),
    nothing_found: rows.filter(({ hits }) => hits === 0).slice(0, size),
  };
}

export function printReport(report: Report, asJson: boolean): void {
  if (asJson) print(printableJson(JSON.stringify(report)));
  else if (report.searches === 0) print('No searches are logged there.');
  else {
    print(`Most common of ${counted(report.searches, 'request')}:`);
    printRows(report.most_common);
    print('');
    print(report.nothing_found.length > 0 ? 'Found nothing:' : 'Each text found something at least once.');
    if (report.nothing_found.length > 0) printRows(report.nothing_found);
  }
}

const printRows = (rows: readonly Row[]): void =>
  printTable([
    ['COUNT', 'HITS', 'MS', 'INDEX', 'TEXT'],
    ...rows.map(({ count, hits, mean_ms, index, text }) => [count, hits ?? '?', mean_ms, index, text]),
  ]);
