/**
 * One writer's attempts at one manifest, timed so that all writers get their turn.
 *
 * On a paced store, the next write is due a second after the last. Each writer aims a little later than that, and the
 * more often it has lost, the less. So writers that are ready in time go in the order in which they came.
 * One that is too slow to be ready, or on another store loses again and again, leaves a reservation in the manifest.
 */

import { sleep } from '../../base/sleep.ts';
import { randomId } from '../../segments/keys.ts';
import type { Reservation } from '../../segments/manifest.ts';
import { Backoff, tooManyWriters, WRITE_INTERVAL_MS } from './conditional-writes.ts';
import type { Head } from './head.ts';
import type { ManifestStore } from './manifest-store.ts';

/** How long after it is due a writer that has not lost yet aims. Well above the jitter of a round trip. */
const FIRST_DELAY_MS = 160;
const DELAY_KEPT_PER_LOSS = 0.7;
/** The few round trips from taking a batch of writes to having it ready. */
const PREPARING_MS = 450;
const LATE_LOSSES_BEFORE_RESERVING = 3;
const SPARE_RESERVED_MS = 250;
const LONGEST_RESERVATION_MS = 10_000;
const POLL_MS = 200;

export class Turn {
  losses = 0;
  private lateLosses = 0;
  private waitedMs = 0;
  private readonly id = randomId(6);
  private readonly backoff: Backoff;
  /** Of the attempt at hand. */
  private head: Head | undefined;
  private readAt = 0;
  private preparingMs = 0;
  private wasLate = false;

  constructor(
    private readonly manifests: ManifestStore,
    private readonly name: string,
    private readonly patienceMs: number,
  ) {
    this.backoff = new Backoff(`index [${name}]`, patienceMs);
  }

  /** Begins an attempt, with the latest state of the index. */
  async begin(): Promise<Head> {
    const head = await this.unreservedHead();
    if (this.lateLosses < LATE_LOSSES_BEFORE_RESERVING || head.manifest === undefined) return head;
    const wantedMs = 2 * this.preparingMs + SPARE_RESERVED_MS + (this.manifests.isPaced ? WRITE_INTERVAL_MS : 0);
    await this.sleepUntil(this.due);
    const reservation = { id: this.id, time: Date.now(), ms: Math.min(wantedMs, LONGEST_RESERVATION_MS) };
    if (await this.manifests.amend(head, head.manifest, { reservation })) this.lateLosses = 0;
    else {
      await this.lose();
      return this.begin();
    }
    return this.unreservedHead();
  }

  /** Waits until there is just time to prepare, so that as many writes as can will join. */
  async nearlyDue(): Promise<void> {
    if (this.losses === 0) await this.sleepUntil(this.due - PREPARING_MS);
  }

  /** Waits for the moment to write. False if another writer is known to have come first. */
  readonly whenDue = async (): Promise<boolean> => {
    this.preparingMs = Date.now() - this.readAt;
    this.wasLate = Date.now() > this.due;
    await this.sleepUntil(this.due);
    // A write that is bound to fail may still use up the store's second.
    const isInDoubt = this.manifests.isPaced && this.wasLate && this.preparingMs > WRITE_INTERVAL_MS;
    return !isInDoubt || (await this.manifests.head(this.name)).etag === this.head?.etag;
  };

  /** Throws a 429 once patience has run out. */
  async lose(): Promise<void> {
    this.losses++;
    this.lateLosses += Number(this.wasLate);
    // On a paced store the wait for the next turn is pause enough.
    if (this.manifests.isPaced) this.spendPatience(WRITE_INTERVAL_MS);
    else if (this.lateLosses !== LATE_LOSSES_BEFORE_RESERVING) await this.backoff.wait();
  }

  /** Another machine's clock may be ahead, but its write cannot be later than the read that found it. */
  private get due(): number {
    const manifest = this.head?.manifest;
    if (!this.manifests.isPaced || manifest === undefined) return 0;
    const written = Math.min(Math.max(manifest.time, manifest.touched ?? 0), this.readAt);
    return written + WRITE_INTERVAL_MS + FIRST_DELAY_MS * DELAY_KEPT_PER_LOSS ** this.losses;
  }

  private async unreservedHead(): Promise<Head> {
    for (let honoured: Reservation | undefined, until = 0; ; ) {
      const head = await this.manifests.head(this.name);
      this.head = head;
      this.readAt = Date.now();
      const reservation = head.manifest?.reservation;
      if (reservation === undefined || reservation.id === this.id) return head;
      if (reservation.id !== honoured?.id) until = Math.min(reservation.time, this.readAt) + reservation.ms;
      honoured = reservation;
      if (this.readAt >= until) return head;
      this.spendPatience(POLL_MS);
      await this.sleepUntil(Math.min(until, this.readAt + POLL_MS));
    }
  }

  private spendPatience(ms: number): void {
    this.waitedMs += ms;
    if (this.waitedMs > this.patienceMs) throw tooManyWriters(`index [${this.name}]`);
  }

  private async sleepUntil(time: number): Promise<void> {
    if (time > Date.now()) await sleep(time - Date.now());
  }
}
