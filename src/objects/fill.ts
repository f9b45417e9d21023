/** Copies from the bucket in small steps, since a searcher's answers wait until what it has written is durable. */

import { MissingObjectError } from '../../base/errors.ts';
import type { Deployment } from '../request/deployment.ts';
import { RequestScope } from '../request/request-scope.ts';
import { type Copies, type Copy, isUnfinished } from './copies.ts';

/** A whole number of pages. */
const READ_BYTES = 2 * 2 ** 20;
/** Of an object's six connections, so that searches have some. */
const READS_PER_STEP = 4;

export const BYTES_PER_STEP = READ_BYTES * READS_PER_STEP;

interface Stretch {
  readonly copy: Copy;
  readonly offset: number;
  readonly length: number;
}

/** The objects that lack least come first. */
export async function fillSome(copies: Copies, deployment: Deployment): Promise<void> {
  const lacking = ({ copied, size }: Copy): number => size - copied;
  const stretches: Stretch[] = [];
  for (const copy of copies.all.filter(isUnfinished).sort((a, b) => lacking(a) - lacking(b))) {
    for (let offset = copy.copied; offset < copy.size && stretches.length < READS_PER_STEP; offset += READ_BYTES) {
      stretches.push({ copy, offset, length: Math.min(READ_BYTES, copy.size - offset) });
    }
  }
  const scope = new RequestScope(deployment, { role: 'admin' }, { object: {} });
  const read = ({ copy, offset, length }: Stretch): Promise<Uint8Array | undefined> =>
    deployment.repository.store.readRange(copy.key, offset, length).catch((error) => {
      if (!(error instanceof MissingObjectError)) throw error;
      copies.drop(copy);
      return undefined;
    });
  try {
    await scope.hold(stretches.reduce((sum, { length }) => sum + length, 0));
    const arrived = await Promise.all(stretches.map(read));
    for (const [at, bytes] of arrived.entries())
      if (bytes) copies.append(stretches[at].copy, stretches[at].offset, bytes);
  } finally {
    scope.close();
  }
}
