/**
 * Copies of many manifests in one object, which spares a search of many indexes a read for each. It is only a cache:
 * a copy counts only while a listing of the store shows that its manifest still has the same ETag.
 */

import { remembered } from '../base/lazy.ts';
import { Envelope } from './envelope.ts';
import { MANIFEST_PACK_KEY } from './keys.ts';
import type { StoredManifest } from './manifest.ts';

export interface PackedManifest {
  /** Without quotes. */
  readonly etag: string;
  readonly manifest: StoredManifest;
}

interface StoredPack {
  /** Each only once. */
  readonly definitions: string[];
  readonly manifests: { etag: string; manifest: Omit<StoredManifest, 'definition'> & { definition: number } }[];
}

/** A request parses it whole. This holds some 4,000 indexes of a few segments each. */
const MOST_CHARACTERS = 4 * 2 ** 20;

/** The copies have no envelopes of their own, so this format must rise whenever that of manifests does. */
const envelope = new Envelope<StoredPack>('manifests', 1);

/** S3's API quotes an ETag, and R2's binding gives the same one bare. */
export const bareEtag = (etag: string): string => etag.replaceAll('"', '');

/** Of as many as fit, and first of those whose definitions take least room for each. */
export function encodeManifestPack(copies: readonly PackedManifest[]): Uint8Array {
  const places = new Map<string, number>();
  const manifests: StoredPack['manifests'] = [];
  let characters = 0;
  for (const { etag, manifest } of cheapestFirst(copies)) {
    const place = places.get(manifest.definition);
    const packed = { etag, manifest: { ...manifest, definition: place ?? places.size } };
    const added = JSON.stringify(packed).length + (place === undefined ? manifest.definition.length : 0);
    if (characters + added > MOST_CHARACTERS) continue;
    characters += added;
    places.set(manifest.definition, packed.manifest.definition);
    manifests.push(packed);
  }
  return envelope.seal({ definitions: [...places.keys()], manifests });
}

function cheapestFirst(copies: readonly PackedManifest[]): PackedManifest[] {
  const groups = new Map<string, PackedManifest[]>();
  for (const copy of copies) remembered(groups, copy.manifest.definition, () => []).push(copy);
  const sorted = [...groups].sort(([a, ofA], [b, ofB]) => a.length / ofA.length - b.length / ofB.length);
  return sorted.flatMap(([, group]) => group);
}

export function decodeManifestPack(bytes: Uint8Array): PackedManifest[] {
  const { definitions, manifests } = envelope.open(MANIFEST_PACK_KEY, bytes);
  return manifests.map(({ etag, manifest }) => ({
    etag,
    manifest: { ...manifest, definition: definitions[manifest.definition] },
  }));
}
