/**
 * Finds the Worker's lines of searches in a log, among whatever else it has. A line may stand alone, follow a prefix
 * such as a time, or be a string inside JSON, as `wrangler tail`, Logpush and Docker write it.
 */

import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { counted } from '../../base/counted.ts';
import { illegalArgument } from '../../base/errors.ts';
import { note } from '../terminal/output.ts';
import type { Searches } from './report.ts';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const FLAT_OBJECTS = new RegExp(`\\{(?:${STRING}|[^{}"\\\\])*\\}`, 'g');
const STRINGS = new RegExp(STRING, 'g');
const SEARCH_KEY = /"search\\*"\s*:/;

export async function* readLogs(paths: readonly string[]): AsyncGenerator<Searches> {
  for (const path of paths) {
    let damaged = 0;
    try {
      const input = await textOf(path === '-' ? process.stdin : createReadStream(path));
      for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
        if (!SEARCH_KEY.test(line)) continue;
        const searches = searchesIn(line);
        if (searches.length === 0) damaged++;
        yield* searches;
      }
    } catch (error) {
      throw illegalArgument(`Cannot read ${path}: ${(error as Error).message}`);
    }
    if (damaged > 0) note(`${path}: left out ${counted(damaged, 'line')} with a search that is cut short or changed.`);
  }
}

function searchesIn(line: string): Searches[] {
  try {
    const found = Array.from(line.match(FLAT_OBJECTS) ?? []).flatMap((json): Searches | [] => {
      const { search, index, hits = -1, ms } = SEARCH_KEY.test(json) && JSON.parse(json);
      const isWhole = [search, index].every((text) => typeof text === 'string') && [hits, ms].every(Number.isFinite);
      return isWhole ? { text: search, index, count: 1, hits, totalMs: ms } : [];
    });
    if (found.length > 0) return found;
    return (line.match(STRINGS) ?? []).flatMap((quoted) =>
      SEARCH_KEY.test(quoted) ? searchesIn(JSON.parse(quoted)) : [],
    );
  } catch {
    return [];
  }
}

/** Takes gzip, and the UTF-16 into which Windows PowerShell redirects output. */
async function textOf(input: Readable): Promise<Readable> {
  const chunks = input[Symbol.asyncIterator]();
  const { value: first = Buffer.alloc(0) } = await chunks.next();
  async function* all(): AsyncGenerator<Buffer> {
    yield first;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  const bytes = Readable.from(all(), { objectMode: false });
  const start = first.subarray(0, 2).toString('hex');
  if (start === '1f8b') return textOf(bytes.compose(createGunzip()));
  const decoder = new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[start as string] ?? 'utf-8');
  return bytes.map((chunk) => decoder.decode(chunk, { stream: true }));
}
