/** A manifest as an isolate holds it. */

import type { IndexDefinition, Schema } from '../../schema/schema.ts';
import { isLive, type Manifest, type StoredManifest } from '../../segments/manifest.ts';
import type { Weighed } from './recent-values.ts';
import type { SharedDefinition } from './shared-definitions.ts';

/** An index at one commit. */
export interface Snapshot {
  readonly name: string;
  readonly manifest: Manifest;
  readonly definition: SharedDefinition;
  /** Built when it is asked for, unless it is cached. */
  readonly schema: Schema;
}

/** What a read of an index's manifest found. A tombstone has a manifest, but no snapshot. */
export interface Head {
  readonly name: string;
  readonly etag?: string;
  readonly manifest?: Manifest;
  readonly snapshot?: Snapshot;
  /** The manifest as it is in the store. */
  readonly stored?: StoredManifest;
  /** The memory that it holds, in parts, of which other heads may share some. */
  readonly parts: readonly Weighed[];
}

const HEAD_BYTES = 1500;
const BYTES_PER_SEGMENT = 600;
const BYTES_PER_COMMIT_ID = 40;

export const absentHead = (name: string): Head => ({ name, parts: [{ bytes: HEAD_BYTES + name.length * 2 }] });

export function headOf(name: string, etag: string, found: StoredManifest, definition: SharedDefinition): Head {
  const stored = { ...found, definition: definition.text };
  const manifest: Manifest = {
    ...stored,
    get definition(): IndexDefinition {
      return definition.parsed();
    },
  };
  const snapshot: Snapshot = {
    name: stored.name,
    manifest,
    definition,
    get schema(): Schema {
      return definition.schema();
    },
  };
  const bytes =
    HEAD_BYTES + stored.segments.length * BYTES_PER_SEGMENT + stored.recentCommits.length * BYTES_PER_COMMIT_ID;
  const parts = [{ bytes }, definition];
  return { name, etag, manifest, stored, snapshot: isLive(manifest) ? snapshot : undefined, parts };
}
