/** Turns a job's runs into the segments that it publishes. */

import { ID_FIELD } from '../../schema/fields/parsed-document.ts';
import { Postings } from '../../segments/postings/postings.ts';
import type { Segment, SegmentEntry } from '../../segments/segment.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import { TermQueue } from '../../segments/terms/term-queue.ts';
import { TermScanner } from '../../segments/terms/term-scanner.ts';
import { readBytesFor } from '../build/merge-input.ts';
import type { Workspace } from '../build/workspace.ts';
import { packSegments } from '../upkeep/merge-policy.ts';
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
  const segments = await workspace.openAll(entries);
  return workspace.allWithout(segments, await repeatedRows(segments));
}

/** The rows for which a later record put back what the index already has. */
function outdatedRows({ replaces }: Run, verdicts: Uint8Array): number[] {
  const rows: number[] = [];
  for (let at = 0; at < replaces.length; at += 2) if (verdicts[replaces[at + 1]] === UNCHANGED) rows.push(replaces[at]);
  return rows;
}

/** For each segment, the live rows whose id a later row has too. Walks all their ids in step. */
async function repeatedRows(segments: Segment[]): Promise<number[][]> {
  const repeated = segments.map((): number[] => []);
  if (segments.length === 1 && segments[0].terms(ID_FIELD)?.size === segments[0].entry.documents) return repeated;
  const readBytes = readBytesFor(segments.length);
  const scanners = segments.map((segment) => new TermScanner(segment.terms(ID_FIELD) as TermDictionary, readBytes));
  const queue = await TermQueue.open(scanners);
  const postings = new Postings();
  while (!queue.isEmpty) {
    queue.takeTerm();
    let earlierRow = -1;
    let earlierSegment = -1;
    do {
      const { top } = queue;
      scanners[top].readPostings(postings.clear());
      for (let i = 0; i < postings.rows.length; i++) {
        const row = postings.rows.items[i];
        if (segments[top].deleted?.has(row)) continue;
        if (earlierSegment >= 0) repeated[earlierSegment].push(earlierRow);
        earlierRow = row;
        earlierSegment = top;
      }
      const reading = queue.advance();
      if (reading) await reading;
    } while (queue.hasSameTerm);
  }
  return repeated;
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
