/** Decides what a searcher keeps of an index: what searches send it, for as long as placement may send it again. */

import type { Snapshot } from '../../indexer/commit/head.ts';
import { encodeManifest, objectsOf } from '../../segments/manifest.ts';
import type { SegmentEntry } from '../../segments/segment.ts';
import { holdersOf, type Spread } from '../search/scatter/placement.ts';
import type { Copies, Owner } from './copies.ts';

export class Holdings {
  constructor(
    private readonly copies: Copies,
    private readonly owner: Owner,
    private readonly spread: Spread,
  ) {}

  /** Lists the segments for copying, unless they are of a commit that has been replaced. Returns whether anything changed. */
  want(snapshot: Snapshot, segments: readonly SegmentEntry[]): boolean {
    const { copies } = this;
    const { name, generation } = snapshot.manifest;
    const known = copies.generations.get(name) ?? 0;
    const lacking = segments.flatMap(objectsOf).filter(({ key }) => !copies.find(key));
    if (generation < known || (lacking.length === 0 && (generation === known || known === 0))) return false;
    copies.claim(this.owner);
    if (generation > known) this.dropOthers(snapshot);
    for (const { key, size } of lacking) copies.add(name, key, size);
    return true;
  }

  /** Brings an index that it holds up to its current commit, and to the present number of searchers. */
  review(name: string, current: Snapshot | undefined): void {
    const { copies } = this;
    const known = copies.generations.get(name);
    if (known === undefined) return;
    if (current && current.manifest.generation >= known) {
      const homed = this.segmentsFor(current, (holders) => holders[0] === this.owner.searcher);
      const held = current.manifest.segments.filter(({ key }) => copies.find(key));
      if (current.manifest.generation > known) this.want(current, [...new Set([...homed, ...held])]);
      this.dropOthers(current);
    }
    if (!current || !copies.all.some((copy) => copy.name === name)) copies.dropIndex(name);
  }

  private dropOthers(snapshot: Snapshot): void {
    const { copies } = this;
    const { name, generation } = snapshot.manifest;
    const allowed = this.segmentsFor(snapshot, (holders) => holders.includes(this.owner.searcher));
    const kept = new Set(allowed.flatMap(objectsOf).map(({ key }) => key));
    for (const copy of copies.all) if (copy.name === name && !kept.has(copy.key)) copies.drop(copy);
    if (copies.generations.get(name) !== generation)
      copies.setCommit(name, generation, encodeManifest(snapshot.manifest));
  }

  private segmentsFor({ manifest }: Snapshot, test: (holders: number[]) => boolean): SegmentEntry[] {
    const holders = holdersOf(manifest, this.spread);
    return manifest.segments.filter((_, at) => test(holders[at]));
  }
}
