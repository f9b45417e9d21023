/** A manifest is one commit of one index: all that a reader needs to open it, in a single read. */

import { parseJson, stringifyJson } from '../base/json.ts';
import type { IndexDefinition } from '../schema/schema.ts';
import { Envelope } from './envelope.ts';
import { FIRST_FORMAT } from './io/format.ts';
import type { SegmentEntry } from './segment.ts';

export type CommitKind = 'create' | 'write' | 'definition' | 'index' | 'merge' | 'upgrade' | 'rollback' | 'delete';

export interface Manifest {
  readonly name: string;
  /** Changes when the index is deleted and made again. */
  readonly uuid: string;
  /** Rises by one with each commit, and never starts over, not even for a new index of the same name. */
  readonly generation: number;
  /** When the index was made and when this commit was, in milliseconds since the epoch. */
  readonly created: number;
  readonly time: number;
  /** A commit of the kind `delete` is a tombstone: there is no index. */
  readonly kind: CommitKind;
  /** What the commit did, in words. */
  readonly note: string;
  /** The ids of this commit and of those before it, newest first, by which a writer recognises its own. */
  readonly recentCommits: readonly string[];
  readonly definition: IndexDefinition;
  /** A digest of the definition as the user gave it, before documents added fields. */
  readonly declared: string;
  /**
   * The format in which new segments are written, if not the first. It is the index's and not the writer's, so that a
   * newer command never writes what a deployed Worker cannot read.
   */
  readonly format?: number;
  /** Closed by `_close`. An older build keeps this key, and serves the index as if it were open. */
  readonly isClosed?: true;
  /** The date math that named it, from which a rollover names the next. */
  readonly providedName?: string;
  /** In index order. */
  readonly segments: readonly SegmentEntry[];
  /** The sequence number of the next write. */
  readonly nextSequence: number;
  /** No commit may add an object named with an earlier time, for it may have been collected. */
  readonly horizon: number;
  /** The first generation whose objects are all still there. */
  readonly keptFrom: number;
  /** When the object was last written, if that was no commit. Writers time their next write by it. */
  readonly touched?: number;
  readonly reservation?: Reservation;
  readonly lateObjects?: LateObjects;
}

/** A writer that keeps losing asks the others to hold back. It is a courtesy, not a lock, and a commit ends it. */
export interface Reservation {
  readonly id: string;
  readonly time: number;
  readonly ms: number;
}

/** Tells collection which old objects a long history may name, so that it need not read every commit. */
export interface LateObjects {
  /** The generations that it covers. An older build does not keep it up. */
  readonly from: number;
  readonly to: number;
  /** Each commit that added an object long after it was made, with the earliest time in their names. Oldest first. */
  readonly commits: readonly (readonly [generation: number, time: number])[];
}

/** The definition is nested as text, since only its numbers must keep their spelling. */
export type StoredManifest = Omit<Manifest, 'definition'> & { readonly definition: string };

const envelope = new Envelope<StoredManifest>('manifest', 1);

export const sealManifest = (stored: StoredManifest): Uint8Array => envelope.seal(stored);
export const openManifest = (key: string, bytes: Uint8Array): StoredManifest => envelope.open(key, bytes);

export const encodeManifest = (manifest: Manifest): Uint8Array =>
  sealManifest({ ...manifest, definition: stringifyJson(manifest.definition) });

export function decodeManifest(key: string, bytes: Uint8Array): Manifest {
  const stored = openManifest(key, bytes);
  return { ...stored, definition: parseJson(stored.definition) as unknown as IndexDefinition };
}

export const isLive = (manifest: Manifest | undefined): manifest is Manifest =>
  manifest !== undefined && manifest.kind !== 'delete';

/** Of an index, or of one segment. */
export const formatOf = ({ format }: { readonly format?: number }): number => format ?? FIRST_FORMAT;

export const liveDocuments = (segments: readonly SegmentEntry[]): number =>
  segments.reduce((sum, entry) => sum + entry.documents - (entry.deletions?.documents ?? 0), 0);

export const storedBytes = (segments: readonly SegmentEntry[]): number =>
  segments.reduce((sum, entry) => sum + entry.size + (entry.deletions?.size ?? 0), 0);

export const objectKeys = (segments: readonly SegmentEntry[]): string[] =>
  segments.flatMap(objectsOf).map(({ key }) => key);

export interface DataObject {
  readonly key: string;
  readonly size: number;
}

export const objectsOf = (entry: SegmentEntry): DataObject[] => (entry.deletions ? [entry, entry.deletions] : [entry]);
