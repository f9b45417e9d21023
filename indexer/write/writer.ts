import { checkIndexName, indexNotFound } from '../../segments/catalog.ts';
import { Workspace } from '../build/workspace.ts';
import type { Change } from '../commit/manifest-store.ts';
import type { Repository } from '../commit/repository.ts';
import { type TemplatedIndex, templatedIndex } from '../templates/first-write.ts';
import { checkWritable, writeBlockOf } from './blocks.ts';
import { InlineMerge } from './inline-merge.ts';
import type { WriteOperation, WriteResult } from './operations.ts';
import { WriteAllowance } from './write-allowance.ts';
import { WriteBatch } from './write-batch.ts';
import { type Group, WriteQueue, type Writes } from './write-queue.ts';

/** The write API's way into a repository. One per isolate, so that concurrent writes share a commit. */
export class Writer {
  private readonly queue = new WriteQueue((name, group) => this.commit(name, group));

  /** `maxBytes` is the memory that building the segments of one commit may take. */
  constructor(
    private readonly repository: Repository,
    private readonly maxBytes = Number.POSITIVE_INFINITY,
  ) {}

  /**
   * Applies the operations in order, each failing alone, and resolves once they are in the store. `name` is an index,
   * which is made if missing. Throws if the whole batch fails.
   */
  async write(name: string, operations: readonly WriteOperation[]): Promise<WriteResult[]> {
    return (await this.queue.submit(name, { operations })) as WriteResult[];
  }

  /** The same, for writes that were routed by a catalog that may be old. Undefined if it was, and nothing was written. */
  writeIfRouted(name: string, writes: Writes): Promise<WriteResult[] | undefined> {
    return this.queue.submit(name, writes);
  }

  /** After a lost race it starts over, with those that have come since, so ids, versions and mapping are current. */
  private async commit(name: string, group: Group): Promise<Map<Writes, WriteResult[]>> {
    const { repository } = this;
    const merge = new InlineMerge();
    const outcomes = new Map<Writes, WriteResult[]>();
    let made: TemplatedIndex | undefined;
    const manifest = await repository.commit(name, async (head, turn) => {
      const { snapshot } = head;
      const workspace = new Workspace(repository, name, await repository.termsAfter(head));
      const committed = snapshot?.manifest.segments ?? [];
      const mayMerge = snapshot !== undefined && writeBlockOf(snapshot) === undefined;
      const entries = mayMerge ? await merge.segmentsOf(snapshot.manifest, workspace, turn.losses > 0) : committed;
      const [segments] = await Promise.all([workspace.openAll(entries), turn.nearlyDue()]);
      const members = await this.routed(group.gather());
      const operations = members.flatMap((member) => member.operations);
      outcomes.clear();
      if (members.length === 0) return undefined;
      if (snapshot) checkWritable(snapshot);
      else if (operations.every(({ type }) => type === 'delete')) throw indexNotFound(name);
      else checkIndexName(name);
      made = snapshot ? undefined : await templatedIndex(name, repository);
      const batch = new WriteBatch(head, segments, workspace, new WriteAllowance(this.maxBytes), made?.schema);
      const results = await batch.apply(operations);
      for (const member of members) outcomes.set(member, results.splice(0, member.operations.length));
      // Writes that change nothing would otherwise each do the same merge, and drop it.
      const onlyMerge: Change | undefined =
        entries === committed ? undefined : { kind: 'merge', note: '', segments: entries };
      const change = (await batch.finish()) ?? onlyMerge;
      return change && made ? { ...change, declared: made.declared } : change;
    });
    if (manifest && made) await repository.addFirstAliases(name, made.aliases);
    return outcomes;
  }

  /** One read of the catalog, begun after all of them came, serves them all. */
  private async routed(members: readonly Writes[]): Promise<readonly Writes[]> {
    if (members.every(({ isRouted }) => isRouted === undefined)) return members;
    const catalog = await this.repository.catalog({ fresh: true });
    return members.filter(({ isRouted }) => isRouted?.(catalog) ?? true);
  }
}
