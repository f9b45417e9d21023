/** Turns a job's runs into the segments that it publishes. */
import { byteKey, toUtf8 } from '../../segments/bytes/utf8.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import { packSegments } from '../upkeep/merge-policy.ts';
import type { Workspace } from '../workspace.ts';
import type { Run } from './build-task.ts';
import type { Draft } from './draft.ts';
import { UNCHANGED } from './verdicts.ts';

/** The runs in one numbering of sequences, with only the last record of each id left alive. */
export async function settleRuns({ runs, verdicts }: Draft, workspace: Workspace): Promise<SegmentEntry[]> {
  let sequenceBase = 0;
  const numbered = runs.map(({ entry }) => {
    sequenceBase += entry.documents;
    return { ...entry, sequenceBase: sequenceBase - entry.documents };
  });
  const outdated = runs.map((run) => outdatedRows(run, verdicts));
  const entries = await workspace.allWithout(await workspace.openAll(numbered), outdated);
  if (entries.length < 2) return entries;
  const segments = await workspace.openAll(entries);
  return workspace.allWithout(segments, await repeatedRows(segments));
}

function outdatedRows({ superseded, replaces }: Run, verdicts: Uint8Array): number[] {
  const rows = new Set(superseded);
  // A later record put back what the index already has.
  for (let at = 0; at < replaces.length; at += 2) if (verdicts[replaces[at + 1]] === UNCHANGED) rows.add(replaces[at]);
  return [...rows];
}

/** Sorts as the id's UTF-8 does. */
const sortKey = (id: string): string => (/^[ -~]*$/.test(id) ? id : byteKey(toUtf8(id)));

interface IdStream {
  readonly batches: AsyncIterator<{ id: string; doc: number }[]>;
  ids: { id: string; doc: number }[];
  at: number;
}

/** For each segment, the rows whose id a later one has too. Walks all their ids in step, a batch of each at a time. */
async function repeatedRows(segments: Segment[]): Promise<number[][]> {
  const repeated = segments.map((): number[] => []);
  const streams = segments.map((segment): IdStream => {
    return { batches: segment.allIds()[Symbol.asyncIterator](), ids: [], at: 0 };
  });
  for (;;) {
    const lastKeys = (await Promise.all(streams.map(refill))).filter((key) => key !== undefined);
    if (lastKeys.length === 0) return repeated;
    const limit = lastKeys.reduce((least, key) => (key < least ? key : least));
    const seen = new Set<string>();
    for (let position = streams.length - 1; position >= 0; position--) {
      const stream = streams[position];
      for (; stream.at < stream.ids.length && sortKey(stream.ids[stream.at].id) <= limit; stream.at++) {
        const { id, doc } = stream.ids[stream.at];
        if (seen.has(id)) repeated[position].push(doc);
        else seen.add(id);
      }
    }
  }
}

/** Returns the key of the last id at hand, or undefined if the stream has ended. */
async function refill(stream: IdStream): Promise<string | undefined> {
  while (stream.at === stream.ids.length) {
    const { done, value } = await stream.batches.next();
    if (done) return undefined;
    stream.ids = value;
    stream.at = 0;
  }
  return sortKey(stream.ids[stream.ids.length - 1].id);
}

/** As few segments as fit in `maxBytes` each, in order, in the store of `target`. */
export async function joinRuns(
  runs: readonly SegmentEntry[],
  source: Workspace,
  target: Workspace,
  maxBytes: number,
): Promise<SegmentEntry[]> {
  const segments: SegmentEntry[] = [];
  for (const { start, end } of packSegments(runs, maxBytes)) {
    const first = runs[start];
    if (end - start > 1 || first.deletions)
      segments.push(await target.merge(await source.openAll(runs.slice(start, end))));
    else segments.push(await target.adopt(first, source));
  }
  return segments;
}
