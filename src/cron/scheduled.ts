/** One run of the cron trigger: refresh the sources, merge and collect the indexes that need it, and tell the searchers. */

import { SkerryError } from '../../base/errors.ts';
import { inAnyOrder } from '../../base/in-any-order.ts';
import type { Json } from '../../base/json.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { recordRun } from '../../indexer/upkeep/last-run.ts';
import { DEFAULT_RETENTION, GRACE_FORM, parseGrace, type Retention } from '../../indexer/upkeep/retention.ts';
import { asSkerryError } from '../http/endpoint/errors.ts';
import { warm } from '../objects/warm.ts';
import { misconfigured, textVariable, type Variables } from '../platform/variables.ts';
import type { Deployment } from '../request/deployment.ts';
import { RequestScope } from '../request/request-scope.ts';
import { resolveTargets } from '../request/targets.ts';
import { CountedStore } from './counted-store.ts';
import { type Outcome, refreshSource } from './refresh.ts';
import { parseSource, sourceEntries, targetOf } from './sources.ts';
import type { Allowance } from './staged-job.ts';
import { keepUp } from './upkeep.ts';

const DEFAULT_MEGABYTES = 64;
/** Of a run's calls to the store. No source is begun, and none builds further, once they have taken this much. */
const SHARE_FOR_SOURCES = 2 / 3;

/** Does all that it can, and then rejects if anything failed, so that the platform shows a failed run. */
export async function runScheduled(deployment: Deployment, variables: Variables): Promise<void> {
  const { settings } = deployment;
  const { bytes, retention } = readLimits(variables);
  const store = new CountedStore(deployment.repository.store);
  const repository = deployment.repository.over(store);
  const failures: string[] = [];
  const onFailure = (index: string | undefined, error: unknown): void =>
    void failures.push(`${index === undefined ? '' : `[${index}] `}${asSkerryError(error).message}`);
  const refreshAll = async (): Promise<void> => {
    const entries = sourceEntries(variables);
    const allowance = { bytes, hasCalls: () => store.calls < settings.maxReads * SHARE_FOR_SOURCES };
    for (const entry of inAnyOrder(entries)) {
      if (!allowance.hasCalls()) break;
      const { index } = targetOf(entry);
      await refresh(repository, entry, entries, allowance, settings.log).catch((error) => onFailure(index, error));
    }
  };
  await refreshAll().catch((error) => onFailure(undefined, error));
  const maxCalls = settings.maxReads - (deployment.objects ? settings.searchers : 0);
  await keepUp({ repository, store, maxCalls, retention, bytes, onFailure });
  if (deployment.objects) await warmAll(deployment).catch((error) => onFailure(undefined, error));
  if (failures.length === 0) return;
  if (settings.log) console.error(JSON.stringify({ cron: 'failed', failures }));
  throw new SkerryError('scheduled_run_exception', failures.join('\n'), 503);
}

/** They copy what has been committed since, and drop what has been replaced. */
async function warmAll(deployment: Deployment): Promise<void> {
  const scope = new RequestScope(deployment, { role: 'admin' });
  try {
    await warm(await resolveTargets(undefined, scope, { fresh: true }), true, scope);
  } finally {
    scope.close();
  }
}

async function refresh(
  repository: Repository,
  entry: Json,
  entries: Json[],
  allowance: Allowance,
  log: boolean,
): Promise<void> {
  const { index, scope } = targetOf(entry);
  const record = async (outcome: Outcome | undefined): Promise<void> => {
    if (!outcome || index === undefined) return;
    if (log) console.log(JSON.stringify({ cron: 'refresh', index, scope, ...outcome }));
    await recordRun(repository.store, index, { ...outcome, by: 'cron trigger', scope });
  };
  try {
    await record(await refreshSource(repository, parseSource(entry, entries), allowance));
  } catch (error) {
    const failure = asSkerryError(error);
    await record({ outcome: 'failed', message: failure.message }).catch(() => {});
    throw failure;
  }
}

function readLimits(variables: Variables): { bytes: number; retention: Retention } {
  const read = (name: string, form: string, parse: (text: string) => number | undefined): number | undefined => {
    const text = textVariable(variables, name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined) throw misconfigured(`${name} must be ${form}, but is [${text}].`);
    return value;
  };
  const matching = (form: RegExp) => (text: string) => (form.test(text) ? Number(text) : undefined);
  const megabytes = read('SKERRY_CRON_MB', 'a whole number of at least 1', matching(/^[1-9]\d*$/)) ?? DEFAULT_MEGABYTES;
  const graceMs = read('SKERRY_GRACE', GRACE_FORM, parseGrace) ?? DEFAULT_RETENTION.graceMs;
  const keep = read('SKERRY_KEEP', 'a whole number', matching(/^\d+$/)) ?? DEFAULT_RETENTION.keep;
  return { bytes: megabytes * 2 ** 20, retention: { graceMs, keep } };
}
