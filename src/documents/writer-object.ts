/**
 * With objects on, all isolates send an index's writes to one writer, where they share its commits. That is only a
 * saving: the commit is the same conditional write, so a Worker whose writer is unavailable makes its own.
 */

import { murmur3 } from '../../base/bytes/hashes.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { SkerryError, withoutStack } from '../../base/errors.ts';
import { parseJson, stringifyJson } from '../../base/json.ts';
import type { WriteResult, WriteSuccess } from '../../indexer/write/operations.ts';
import type { Writer } from '../../indexer/write/writer.ts';
import type { ObjectAddress } from '../platform/platform.ts';
import type { Deployment } from '../request/deployment.ts';
import { type CarriedError, carry, ObjectUnavailable, type RequestCalls, restore } from '../request/object-calls.ts';
import type { RequestContext } from '../request/request-context.ts';
import { RequestScope } from '../request/request-scope.ts';
import { commitHere, type IndexWrites } from './index-writes.ts';

/** Writes that are lost on their way cannot be made again. So a writer that has been silent for longer is pinged first. */
const TRUSTED_MS = 2000;
/** Of the wait for an object. A commit may have to outlast another writer's turn. */
const WAITS_PER_COMMIT = 60;

interface WriterReply {
  /** Absent if they were not routed rightly, or all failed. */
  readonly results?: readonly (WriteSuccess | { readonly id: string; readonly error: CarriedError })[];
  readonly error?: CarriedError;
  readonly generation: number;
}

/** As `commitHere`, through the index's writer if there is one. */
export async function commitWrites(writes: IndexWrites, context: RequestContext): Promise<WriteResult[] | undefined> {
  const reply = context.objects && (await send(writes, context.objects, context));
  if (reply === undefined) return commitHere(writes, context.writer);
  context.repository.expectCommit(writes.index, reply.generation);
  if (reply.error) throw restore(reply.error);
  return reply.results?.map((one) => ('error' in one ? { id: one.id, error: withoutStack(restore(one.error)) } : one));
}

/** Undefined if the writer has surely not applied them. */
async function send(
  writes: IndexWrites,
  objects: RequestCalls,
  { settings }: RequestContext,
): Promise<WriterReply | undefined> {
  const writer: ObjectAddress = {
    role: 'writer',
    number: (murmur3(toUtf8(writes.index), 0) >>> 0) % settings.searchers,
  };
  const { objectWaitMs } = settings;
  let isSent = false;
  try {
    if (!objects.hasAnsweredWithin(writer, TRUSTED_MS)) await objects.call(writer, 'ping', '', objectWaitMs);
    isSent = true;
    const reply = await objects.call(writer, 'write', stringifyJson(writes), WAITS_PER_COMMIT * objectWaitMs);
    return parseJson(reply) as unknown as WriterReply;
  } catch (error) {
    if (!(error instanceof ObjectUnavailable)) throw error;
    if (!isSent || !error.isLost) return undefined;
    const reason = `The writer of [${writes.index}] was lost while it held this write (${error.message}). It may or may not have been applied.`;
    throw new SkerryError('timeout_exception', reason, 504);
  }
}

/**
 * The writer's end. It throws a `SkerryError` only before it has begun. `writer` must be the object's own: in the
 * isolate's, a commit that a restart had cut short would hold up all that follow.
 */
export async function serveWrites(text: string, writer: Writer, deployment: Deployment): Promise<string> {
  const scope = new RequestScope(deployment, { role: 'admin' }, { object: {} });
  scope.beginWrite();
  try {
    await scope.holdForBody(text.length);
    const writes = parseJson(text) as unknown as IndexWrites;
    const outcome = await commitHere(writes, writer).then(
      (results) => ({ results: results?.map((one) => ('error' in one ? { ...one, error: carry(one.error) } : one)) }),
      (error) => (error instanceof SkerryError ? { error: carry(error) } : Promise.reject(error)),
    );
    const generation = deployment.repository.manifests.known.current.latest(writes.index)?.manifest?.generation ?? 0;
    return stringifyJson({ ...outcome, generation } satisfies WriterReply);
  } finally {
    scope.close();
  }
}
