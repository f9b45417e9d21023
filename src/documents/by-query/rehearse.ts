/** A commit cannot stop halfway and go on in another request, so what would stop a job's commits is found beforehand. */

import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { DocumentTokens } from '../../../indexer/build/document-tokens.ts';
import { templatedIndex } from '../../../indexer/templates/first-write.ts';
import { checkWritable } from '../../../indexer/write/blocks.ts';
import { WriteAllowance } from '../../../indexer/write/write-allowance.ts';
import { parseIndexDefinition, Schema } from '../../../schema/schema.ts';
import { checkIndexName } from '../../../segments/catalog.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { CALLS_PER_COMMIT } from '../commit-calls.ts';
import type { Write } from '../write.ts';
import { Outgrown } from './job.ts';

/** Throws if an index takes no writes, or they need more calls to the store or more CPU time than the request has. */
export async function rehearse(commits: ReadonlyMap<string, readonly Write[]>, context: RequestContext): Promise<void> {
  const { settings, reads } = context;
  const names = [...commits.keys()];
  const checkCalls = (calls: number): void => {
    if (names.length < 2 || settings.maxReads - reads.readsLeft + calls <= settings.maxWriteCalls) return;
    throw new Outgrown(
      `Writing to ${names.length} indexes takes more calls to the store than SKERRY_MAX_READS allows.`,
    );
  };
  let calls = names.length * CALLS_PER_COMMIT;
  checkCalls(calls);
  const snapshots = await context.commits.snapshots(names, true);
  for (const [at, name] of names.entries()) {
    const snapshot = snapshots[at];
    if (snapshot) checkWritable(snapshot);
    else checkIndexName(name);
    // Its older segments are opened, to look for ids.
    calls += Math.max(0, (snapshot?.manifest.segments.length ?? 0) - 1);
    checkCalls(calls);
    const writes = commits.get(name) ?? [];
    if (!writes.some(({ operation }) => 'source' in operation)) continue;
    const schema = snapshot
      ? context.commits.borrowSchema(snapshot)
      : (await templatedIndex(name, context.repository))?.schema;
    analyze(writes, schema ?? new Schema(parseIndexDefinition(undefined)), context);
  }
}

/** An analyzer can multiply the work on a document, so the size of the documents does not tell it. */
function analyze(writes: readonly Write[], first: Schema, { budget, settings }: RequestContext): void {
  const allowance = new WriteAllowance(settings.requestMemoryBytes);
  const spend = (nanos: number): void => {
    budget.spend(nanos);
    allowance.spend(nanos);
  };
  const tokens = new DocumentTokens({ spend, maxTokenBytes: allowance.maxTokenBytes });
  let schema = first;
  for (const { operation } of writes) {
    if (!('source' in operation)) continue;
    if (allowance.isSpent) throw new Outgrown('Analyzing the documents takes longer than one commit may.');
    allowance.startDocument();
    budget.spend(COST.hit);
    try {
      const parsed = schema.parseDocument(operation.id ?? '', operation.source);
      tokens.analyze(parsed.document);
      schema = parsed.schema;
    } catch (error) {
      // A document that does not fit the mapping fails alone, in the commit.
      if (!(error instanceof SkerryError)) throw error;
    }
    if (budget.exhausted) throw budget.refusal('');
  }
}
