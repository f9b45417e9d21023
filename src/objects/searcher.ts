/** One searcher: runs tasks on its copies, and keeps those in step with the bucket by its alarm. It leaves no timer. */

import { CorruptObjectError } from '../../base/errors.ts';
import type { Head } from '../../indexer/commit/head.ts';
import { type DataObject, objectsOf } from '../../segments/manifest.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import type { ObjectStorage } from '../platform/platform.ts';
import type { Deployment } from '../request/deployment.ts';
import { adoptKnownCommits, type PinnedCommit } from '../request/pinned-commits.ts';
import type { Principal } from '../request/principal.ts';
import { RequestScope } from '../request/request-scope.ts';
import { type SavedBasis, SearchBasis } from '../request/search-basis.ts';
import type { Group } from '../search/phases/partial-result.ts';
import { orderAt, positionsOf, whereWanted } from '../search/phases/searched-index.ts';
import { groupsOf } from '../search/scatter/placement.ts';
import { serveTask } from '../search/scatter/serve-task.ts';
import type { TaskMessage } from '../search/scatter/tasks.ts';
import { Copies, type Copy } from './copies.ts';
import { BYTES_PER_STEP, fillSome } from './fill.ts';
import { Holdings } from './holdings.ts';
import type { Progress, Report, WarmMessage } from './reports.ts';

/** More manifests are had faster from the bucket, by a listing and its pack. */
const MOST_STORED_MANIFESTS = 32;
/** So that a run of commits is copied together. */
const COPY_DELAY_MS = 1000;
const STEPS_PER_ALARM = 16;
const DELETED_PER_STEP = 32 * 2 ** 20;
/** While it holds anything, it looks this often for what nobody will ask for again. */
const REVIEW_MS = 3_600_000;
const RETRY_MS = 60_000;

export class Searcher {
  private readonly copies: Copies;
  private problem: string | undefined;
  private reviewedAt = Number.NEGATIVE_INFINITY;
  /** Each is copied again only once, since the damage may be in the bucket. */
  private readonly damaged = new Set<string>();

  constructor(private readonly storage: ObjectStorage) {
    this.copies = new Copies(storage);
  }

  async run(message: TaskMessage, characters: number, number: number, deployment: Deployment): Promise<string> {
    const holdings = await this.holdingsOf(number, deployment);
    return this.withBasis(message.basis, message.principal, deployment, async (basis, scope) => {
      await scope.holdForBody(characters);
      try {
        return await serveTask(message, basis, scope);
      } catch (error) {
        if (error instanceof CorruptObjectError) this.dropDamaged(error.key);
        throw error;
      } finally {
        await this.keep(holdings, basis, message.task.group, COPY_DELAY_MS);
      }
    });
  }

  async warm({ basis: saved, isWholeStore }: WarmMessage, number: number, deployment: Deployment): Promise<Progress> {
    const holdings = await this.holdingsOf(number, deployment);
    return this.withBasis(saved, { role: 'admin' }, deployment, async (basis) => {
      const indexes = basis.targets.map((target, order) => {
        return { ...target.snapshot.manifest, positions: positionsOf(order, target) };
      });
      const group = groupsOf(indexes, deployment.settings).find(({ searcher }) => searcher === number);
      const current = new Map(basis.targets.map(({ snapshot }) => [snapshot.name, snapshot]));
      for (const name of this.copies.generations.keys()) {
        if (isWholeStore || current.has(name)) holdings.review(name, current.get(name));
      }
      const segments = await this.keep(holdings, basis, group ?? { members: [] }, 0);
      const objects = segments.flatMap(objectsOf);
      const { bytes, copied_bytes: copied } = this.progressOf(objects);
      // Under steady writes, each call would otherwise find a new segment that the alarm has yet to copy.
      if (copied < bytes && bytes - copied <= BYTES_PER_STEP) await fillSome(this.copies, deployment).catch(this.note);
      if (copied < bytes || this.hasWork) await this.wakeIn(0);
      return this.progressOf(objects);
    });
  }

  report(): Report {
    const { all, generations } = this.copies;
    const indexes = Array.from(generations, ([index, commit]) => {
      const own = all.filter(({ name }) => name === index);
      const { bytes, copied_bytes } = this.progressOf(own);
      return { index, commit, segments: own.filter(isSegment).length, bytes, copied_bytes };
    });
    return { ...this.progressOf(all), indexes };
  }

  async alarm(deployment: Deployment): Promise<void> {
    const { owner } = this.copies;
    if (!owner || owner.searcher >= deployment.settings.searchers) return this.empty();
    const holdings = await this.holdingsOf(owner.searcher, deployment);
    let pauseMs: number;
    try {
      if (!this.hasWork || Date.now() - this.reviewedAt >= REVIEW_MS) await this.review(holdings, deployment);
      for (let step = 0; step < STEPS_PER_ALARM && this.hasWork; step++) {
        if (!this.copies.hasGarbage) await fillSome(this.copies, deployment);
        else this.copies.deleteSome(DELETED_PER_STEP);
      }
      this.problem = undefined;
      pauseMs = this.hasWork ? 0 : REVIEW_MS;
    } catch (error) {
      this.note(error);
      pauseMs = RETRY_MS;
    }
    await (this.copies.generations.size === 0 ? this.empty() : this.wakeIn(pauseMs));
  }

  private readonly note = (error: unknown): void => {
    this.problem = (error as Error).message;
  };

  private get hasWork(): boolean {
    return this.copies.hasGarbage || this.copies.hasUnfinished;
  }

  private async review(holdings: Holdings, { repository }: Deployment): Promise<void> {
    const asked = new Map(this.copies.generations);
    for (const [name, { snapshot }] of await repository.manifests.reader.readAll([...asked.keys()])) {
      const known = asked.get(name) as number;
      // A task may have brought a later commit meanwhile.
      if (this.copies.generations.get(name) !== known) continue;
      // An index goes back only when the store is emptied or restored by hand.
      holdings.review(name, snapshot && snapshot.manifest.generation >= known ? snapshot : undefined);
    }
    this.reviewedAt = Date.now();
  }

  /** Has the group's segments copied, and gives them. A full database fails no search. */
  private async keep(
    holdings: Holdings,
    basis: SearchBasis,
    group: Group,
    delayMs: number,
  ): Promise<readonly SegmentEntry[]> {
    const positions = new Set(group.members.map(({ position }) => position));
    const wanted = Array.from(new Set(Array.from(positions, orderAt)), (order) => {
      const { snapshot } = basis.targets[order];
      const own = positionsOf(order, basis.targets[order]);
      return { snapshot, segments: whereWanted(snapshot.manifest.segments, own, positions) };
    });
    try {
      const changes = wanted.map(({ snapshot, segments }) => holdings.want(snapshot, segments));
      if (changes.includes(true)) await this.wakeIn(delayMs);
    } catch (error) {
      this.note(error);
    }
    return wanted.flatMap(({ segments }) => segments);
  }

  private async withBasis<Result>(
    saved: SavedBasis,
    principal: Principal,
    deployment: Deployment,
    use: (basis: SearchBasis, scope: RequestScope) => Promise<Result>,
  ): Promise<Result> {
    const scope = new RequestScope(deployment, principal, { object: { copies: this.copies } });
    try {
      adoptKnownCommits(saved.commits, scope, (commit) => this.storedHead(commit, saved, deployment));
      return await use(await SearchBasis.restore(saved, scope), scope);
    } finally {
      scope.close();
    }
  }

  private storedHead(
    { name, generation }: PinnedCommit,
    basis: SavedBasis,
    { repository }: Deployment,
  ): Head | undefined {
    const isStored = basis.commits.length <= MOST_STORED_MANIFESTS && this.copies.generations.get(name) === generation;
    const bytes = isStored ? this.copies.manifestOf(name) : undefined;
    return bytes && repository.manifests.known.decode(name, name, { bytes, etag: '' });
  }

  private dropDamaged(key: string): void {
    const copy = this.copies.find(key);
    if (copy && !this.damaged.has(key)) this.copies.drop(copy);
    this.damaged.add(key);
  }

  private progressOf(objects: readonly DataObject[]): Progress {
    const bytes = objects.reduce((sum, { size }) => sum + size, 0);
    const copied_bytes = objects.reduce((sum, { key }) => sum + (this.copies.find(key)?.copied ?? 0), 0);
    return { bytes, copied_bytes, problem: copied_bytes < bytes ? this.problem : undefined };
  }

  /** What was copied by another build's rules, or from another store, is thrown away. */
  private async holdingsOf(searcher: number, { repository, settings }: Deployment): Promise<Holdings> {
    const store = repository.store.location;
    if (this.copies.owner !== undefined && this.copies.owner?.store !== store) await this.empty();
    return new Holdings(this.copies, { searcher, store }, settings);
  }

  private async wakeIn(ms: number): Promise<void> {
    const [due, time] = [await this.storage.getAlarm(), Date.now() + ms];
    if (due === null || due > time) await this.storage.setAlarm(time);
  }

  private async empty(): Promise<void> {
    await this.storage.deleteAlarm();
    await this.storage.deleteAll();
    this.copies.reload();
  }
}

const isSegment = ({ key }: Copy): boolean => key.endsWith('.segment');
