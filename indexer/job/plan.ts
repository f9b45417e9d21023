/** What a job settles before it reads any document: the commit that it starts from, and the mapping. */

import { illegalArgument } from '../../base/errors.ts';
import { type Json, stringifyJson } from '../../base/json.ts';
import type { Warn } from '../../schema/fields/problems.ts';
import { parseWholeDefinition, Schema } from '../../schema/schema.ts';
import { checkIndexName } from '../../segments/catalog.ts';
import { FIRST_FORMAT } from '../../segments/io/format.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { digestOf } from '../commit/digest.ts';
import type { Snapshot } from '../commit/head.ts';
import type { Repository } from '../commit/repository.ts';
import type { Holdings, Source } from '../inputs/records/source.ts';
import { checkWritable } from '../write/blocks.ts';
import {
  schemaFromText,
  withGrepField,
  withMissingFields,
  withoutInstantSubfields,
  withScopeField,
} from './definitions.ts';
import { cutTasks, type Task, type TaskSizes } from './tasks.ts';
import { templatedConfig } from './templated-config.ts';

export interface JobOptions {
  readonly idField?: string;
  /** Keeps the documents that the input lacks. */
  readonly append?: boolean;
  /** Prefixes ids, and deletes only documents of the same scope. */
  readonly scope?: string;
  readonly skipBad?: boolean;
  /** Allows deleting more than half of the documents. */
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

export interface IndexJob {
  readonly index: string;
  readonly source: Source;
  /** A create-index body. */
  readonly config?: Json;
  /** Fields to give a `grep` subfield. */
  readonly grep?: readonly string[];
  readonly options: JobOptions;
}

/** Plain JSON, so that it can be sent to a thread or kept in the store. */
export interface JobPlan {
  readonly index: string;
  readonly options: JobOptions;
  /** Of the index. Absent if the job makes it. */
  readonly uuid?: string;
  readonly base: readonly SegmentEntry[];
  readonly horizon: number;
  readonly format?: number;
  /** As JSON text. */
  readonly definition: string;
  readonly declared: string;
  /** Those that templates give a new index, as JSON text. */
  readonly aliases?: string;
  /** Whether the user asks for a definition that the index lacks, so that every document must be indexed anew. */
  readonly rebuild: boolean;
}

/** What can be refused before the store is touched. */
export function checkJob({ index, options }: Pick<IndexJob, 'index' | 'options'>): void {
  checkIndexName(index);
  if (options.scope !== undefined && !/^[^:]+$/.test(options.scope)) {
    throw illegalArgument(`The scope [${options.scope}] must not be empty or contain a colon, which ends it in an id`);
  }
}

export async function planJob(repository: Repository, job: IndexJob, warn?: Warn): Promise<JobPlan> {
  const { index, options } = job;
  const head = await repository.manifests.head(index);
  const { snapshot } = head;
  if (snapshot) checkWritable(snapshot);
  else await repository.refuseAlias(index);
  const terms = await repository.termsAfter(head);
  const suited = terms.format === FIRST_FORMAT ? { ...job, source: forFirstFormat(job.source) } : job;
  const config = snapshot || job.config !== undefined ? undefined : await templatedConfig(repository, suited, warn);
  const { schema, declared, rebuild } = await chooseSchema(config ? { ...job, config } : suited, snapshot, warn);
  const scoped = options.scope === undefined ? schema : withScopeField(schema);
  const complete = withMissingFields(scoped, (await job.source.neededFields?.(scoped)) ?? {});
  return {
    index,
    options,
    uuid: snapshot?.manifest.uuid,
    base: snapshot?.manifest.segments ?? [],
    ...terms,
    definition: stringifyJson(complete.definition),
    declared,
    aliases: config && stringifyJson(config.aliases),
    rebuild,
  };
}

const forFirstFormat = (source: Source): Source => ({
  ...source,
  suggestDefinition: async () => withoutInstantSubfields((await source.suggestDefinition?.()) ?? {}),
});

/** The plan's mapping settles how a format without types is read. */
export const readTasks = (source: Source, plan: JobPlan, sizes: TaskSizes, holdings?: Holdings): AsyncIterable<Task> =>
  cutTasks({ batches: () => source.batches(schemaFromText(plan.definition), holdings) }, sizes);

async function chooseSchema(
  { config, source, grep = [] }: IndexJob,
  snapshot: Snapshot | undefined,
  warn: Warn | undefined,
): Promise<{ schema: Schema; declared: string; rebuild: boolean }> {
  const given =
    config === undefined && snapshot
      ? snapshot.schema
      : new Schema(parseWholeDefinition(config ?? (await source.suggestDefinition?.()), warn));
  for (const name of grep.filter((field) => !given.field(field) && !given.isObject(field))) {
    warn?.(`The mapping has no field [${name}], which --grep names, so it is added. Check its spelling.`);
  }
  const schema = grep.reduce(withGrepField, given);
  const declared = digestOf(schema.definition);
  if (!snapshot) return { schema, declared, rebuild: config !== undefined };
  const { manifest } = snapshot;
  const isUnchanged = declared === manifest.declared || declared === digestOf(manifest.definition);
  return isUnchanged
    ? { schema: snapshot.schema, declared: manifest.declared, rebuild: false }
    : { schema, declared, rebuild: true };
}
