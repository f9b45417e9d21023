/** Lets a source see the commit that its job starts from. */
import { CorruptObjectError, UnsupportedFormatError } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';
import { slices } from '../../base/slices.ts';
import { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix } from '../../segments/keys.ts';
import type { Segment } from '../../segments/segment.ts';
import { documentBatches, findDocuments } from '../build/documents.ts';
import { Workspace } from '../build/workspace.ts';
import { contentHash, digestOf } from '../commit/digest.ts';
import type { Repository } from '../commit/repository.ts';
import type { HeldDocument, Holdings } from '../inputs/records/source.ts';
import { JobFile } from '../upkeep/job-files.ts';
import type { JobPlan } from './plan.ts';

const MEMO = new Envelope<JsonObject>('memo', 1);
const IDS_AT_A_TIME = 10_000;

export function holdingsOf(repository: Repository, plan: JobPlan): Holdings {
  const { index, options } = plan;
  const memo = (subject: string): JobFile<JsonObject> =>
    new JobFile(repository.store, `${jobsPrefix(index)}memos/${digestOf([options.scope ?? '', subject])}`, MEMO);
  return {
    async find(ids, fields) {
      const held = new Map<string, HeldDocument>();
      const base = await new Workspace(repository, index).openAll(plan.base);
      for (const slice of slices(ids, IDS_AT_A_TIME)) {
        const found = await findDocuments(base, slice);
        const rowsIn = (position: number): number[] =>
          [...found.values()].filter(({ segment }) => segment === position).map(({ row }) => row);
        const values = await Promise.all(base.map((segment, position) => valuesOf(segment, rowsIn(position), fields)));
        for (const [id, { segment, row, hash }] of found) {
          held.set(id, {
            fields: values[segment].get(row) ?? {},
            isMadeFrom: (fingerprint) => !plan.rebuild && contentHash(fingerprint) === hash,
          });
        }
      }
      return held;
    },
    recall: (subject) =>
      memo(subject)
        .read()
        .catch((error) => {
          if (error instanceof CorruptObjectError || error instanceof UnsupportedFormatError) return undefined;
          throw error;
        }),
    async remember(subject, facts) {
      if (!options.dryRun) await memo(subject).write(facts);
    },
  };
}

/** Some fields of the source of each row. */
async function valuesOf(segment: Segment, rows: number[], fields: readonly string[]): Promise<Map<number, JsonObject>> {
  const values = new Map<number, JsonObject>();
  if (fields.length === 0) return values;
  const pick = (source: JsonObject): JsonObject =>
    Object.fromEntries(Object.entries(source).filter(([name]) => fields.includes(name)));
  const ascending = rows.toSorted((a, b) => a - b);
  for (const batch of documentBatches(segment, ascending)) {
    const documents = await segment.documents(batch, pick);
    for (const [at, row] of batch.entries()) values.set(row, documents[at].source ?? {});
  }
  return values;
}
