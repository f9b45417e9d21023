import type { Repository } from '../commit/repository.ts';
import type { WriteOperation, WriteResult } from './operations.ts';
import { commitWrites } from './write-batch.ts';
import { WriteQueue } from './write-queue.ts';

/** The write API's way into a repository. One per isolate, so that concurrent writes share a commit. */
export class Writer {
  private readonly queue: WriteQueue;

  /** `maxBytes` is the memory that building the segment of one commit may take. */
  constructor(repository: Repository, maxBytes = Number.POSITIVE_INFINITY) {
    this.queue = new WriteQueue((name, operations) => commitWrites(repository, name, operations, maxBytes));
  }

  /**
   * Applies the operations in order, each failing alone, and resolves once they are in the store. `name` is an index
   * (see `Repository.writeIndex`), which is made if missing. Throws if the whole batch fails.
   */
  write(name: string, operations: readonly WriteOperation[]): Promise<WriteResult[]> {
    return this.queue.submit(name, operations);
  }
}
