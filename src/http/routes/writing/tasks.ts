/** `wait_for_completion=false` and `_tasks`. A task has always finished by the time its id is given out. */
import { illegalArgument, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { readTask, saveTask } from '../../../documents/finished-tasks.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import { NODE } from '../monitoring/node.ts';

/** Answers with the work's report or, if the caller does not wait for completion, with the id of a task that has it. */
export async function asTask(
  task: { action: string; description: string },
  { params }: ApiRequest,
  { repository, startedAt }: RequestContext,
  work: () => Promise<{ status: number; report: JsonObject }>,
): Promise<Reply> {
  const waits = params.boolean('wait_for_completion') ?? true;
  const { status, report } = await work();
  if (waits) return new Reply(status, report);
  try {
    const finished = { ...task, startedAt, tookMs: Date.now() - startedAt, response: report };
    return new Reply(200, { task: `${NODE}:${await saveTask(repository.store, finished)}` });
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
    const reason = `The request was carried out, but its report could not be stored: ${error.message}`;
    throw new SkerryError(error.type, reason, error.status);
  }
}

const notFound = (reason: string): SkerryError => new SkerryError('resource_not_found_exception', reason, 404);

async function getTask({ path }: ApiRequest, { repository }: RequestContext): Promise<JsonObject> {
  const [, node, digits] = /^([^:]+):(\d{1,19})$/.exec(path.task) ?? [];
  if (digits === undefined) throw illegalArgument(`malformed task id [${path.task}]: it must be NODE:NUMBER`);
  const id = Number(digits);
  const task = node === NODE ? await readTask(repository.store, id) : undefined;
  if (!task) throw notFound(`task [${path.task}] is unknown, or its report is over a week old and has been deleted`);
  const { action, description, startedAt, tookMs, response } = task;
  const { took: _took, timed_out: _timedOut, failures, ...status } = response;
  return {
    completed: true,
    task: {
      node,
      id,
      type: 'transport',
      action,
      // Only work on documents has counts of its progress, and those include the ones that its report leaves out.
      ...(failures !== undefined && { status: { updated: 0, created: 0, ...status } }),
      description,
      start_time_in_millis: startedAt,
      running_time_in_nanos: tookMs * 1e6,
      cancellable: false,
      headers: {},
    },
    response: failures === undefined ? response : { updated: 0, created: 0, ...response },
  };
}

const PARAMS = ['wait_for_completion', 'timeout'];
const FILTER_PARAMS = [...PARAMS, 'actions', 'nodes', 'parent_task_id'];

/** A report names indexes and ids, so only the key that could have started the task may read it. */
export const taskRoutes: readonly Route[] = [
  { methods: ['GET'], paths: ['/_tasks/:task'], access: 'write', params: PARAMS, handle: getTask },
  {
    methods: ['GET'],
    paths: ['/_tasks'],
    access: 'write',
    params: [...FILTER_PARAMS, 'detailed', 'group_by'],
    handle({ params }) {
      const grouping = params.oneOf('group_by', ['nodes', 'parents', 'none']) ?? 'nodes';
      return grouping === 'nodes' ? { nodes: {} } : { tasks: grouping === 'none' ? [] : {} };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_tasks/_cancel', '/_tasks/:task/_cancel'],
    access: 'write',
    params: FILTER_PARAMS,
    handle({ path }) {
      if (path.task === undefined) return { nodes: {} };
      throw notFound(`task [${path.task}] is not running: a task ends within the request that starts it`);
    },
  },
];
