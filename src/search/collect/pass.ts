/** A pass sweeps some segments in index order, for one job. */

import { BorrowedBuffers } from '../../../base/bytes/buffer-pool.ts';
import { PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { SearchState } from '../../state/search-state.ts';
import { totalOf } from './hit-count.ts';
import { type CollectJob, type PassProgress, type QueryLeaf, startingProgress } from './job.ts';
import { type OpenLeaf, openLeaf } from './open-leaf.ts';
import { SegmentRun } from './segment-run.ts';

/** Segments are opened together to share round trips, but only so many, since open matchers hold memory. */
const MAX_OPEN_SEGMENTS = 32;
const MAX_OPEN_ROWS = 2 ** 22;

export class Pass {
  readonly progress: PassProgress;

  /** With a `name`, the pass keeps its progress in the search's checkpoints, and goes on from where those stand. */
  constructor(
    private readonly leaves: readonly QueryLeaf[],
    private readonly job: CollectJob,
    private readonly state: SearchState,
    private readonly name?: string,
  ) {
    this.progress = name === undefined ? startingProgress() : state.checkpoints.query.resume(name, startingProgress());
  }

  get total(): number {
    return totalOf(this.progress.count);
  }

  async run(pacer: Pacer): Promise<Pausable<undefined>> {
    const remaining = this.leaves.filter(({ position, segment }) => position + segment.rows > this.progress.place);
    while (remaining.length > 0) {
      const outcome = await this.runBatch(remaining.splice(0, batchSize(remaining)), pacer);
      if (outcome === PAUSED || (remaining.length > 0 && pacer.exhausted)) return PAUSED;
    }
    return undefined;
  }

  private async runBatch(leaves: readonly QueryLeaf[], pacer: Pacer): Promise<Pausable<undefined>> {
    const buffers = new BorrowedBuffers();
    const opening = leaves.map((leaf) => {
      const from = Math.max(0, this.progress.place - leaf.position);
      return openLeaf(leaf, this.job, { from, buffers, checkpoints: this.checkpointsOf(leaf) });
    });
    const outcome = await this.sweepInTurn(await Promise.all(opening), pacer);
    buffers.giveBack();
    this.state.matcherMemory.release();
    return outcome;
  }

  private async sweepInTurn(batch: readonly Pausable<OpenLeaf>[], pacer: Pacer): Promise<Pausable<undefined>> {
    let hitsAhead = batch.reduce((sum, open) => sum + (open === PAUSED ? 0 : open.known.atLeast), 0);
    let hasWorked = false;
    for (const open of batch) {
      if (open === PAUSED) return PAUSED;
      hitsAhead -= open.known.atLeast;
      const run = new SegmentRun(open, this.job, this.progress, hitsAhead);
      if (run.hasWork) {
        if ((hasWorked && pacer.exhausted) || (await run.sweep(pacer)) === PAUSED) return PAUSED;
        hasWorked = true;
      }
      run.end();
      const checkpoints = this.checkpointsOf(open.leaf);
      if (checkpoints !== undefined) this.state.checkpoints.query.drop(checkpoints);
    }
    return undefined;
  }

  private checkpointsOf({ position }: Leaf): string | undefined {
    return this.name === undefined ? undefined : `${this.name} ${position} `;
  }
}

function batchSize(leaves: readonly Leaf[]): number {
  let size = 1;
  for (let rows = leaves[0].segment.rows; size < Math.min(leaves.length, MAX_OPEN_SEGMENTS); size++) {
    rows += leaves[size].segment.rows;
    if (rows > MAX_OPEN_ROWS) break;
  }
  return size;
}
