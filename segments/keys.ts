/**
 * Where things are in a store.
 *
 *   catalog
 *   templates, scripts
 *   upkeep                                 when the cron trigger last visited each index
 *   tasks/NUMBER                           the reports of requests that did not wait for completion
 *   probes/TIME-RANDOM                     tests of conditional writes
 *   packs/manifests, packs/segments        copies of current commits and small segments, in a store of many indexes
 *   indexes/NAME/manifest                  the current commit
 *   indexes/NAME/commits/GENERATION        earlier commits
 *   indexes/NAME/data/TIME-RANDOM.KIND     segments and deletions; TIME is what garbage collection goes by
 *   indexes/NAME/jobs/...                  leases, unfinished runs, outcomes, memos and the state of cron sources
 */
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';

export const CATALOG_KEY = 'catalog';
export const TEMPLATES_KEY = 'templates';
export const SCRIPTS_KEY = 'scripts';
export const MANIFEST_PACK_KEY = 'packs/manifests';
export const SEGMENT_PACK_KEY = 'packs/segments';
export const INDEXES_PREFIX = 'indexes/';

/** A file name holds 255 bytes. */
const MAX_KEY_PART = 160;

/** Any text as one step of a key, safe in a path, a URL and a file system that ignores case. No two texts share one. */
export function keyPart(text: string): string {
  const escaped = text.replace(/[^a-z0-9_-]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '~$&'));
  if (escaped.length <= MAX_KEY_PART) return escaped || '~';
  return `${escaped.slice(0, MAX_KEY_PART)}~~${createHash('sha256').update(text).digest('hex')}`;
}

export const randomId = (bytes = 8): string =>
  Buffer.from(crypto.getRandomValues(new Uint8Array(bytes))).toString('hex');

const indexPrefix = (index: string): string => `${INDEXES_PREFIX}${keyPart(index)}/`;

export const manifestKey = (index: string): string => `${indexPrefix(index)}manifest`;
export const isManifestKey = (key: string): boolean => key.endsWith('/manifest');
export const commitsPrefix = (index: string): string => `${indexPrefix(index)}commits/`;
export const commitKey = (index: string, generation: number): string => `${commitsPrefix(index)}${generation}`;
export const dataPrefix = (index: string): string => `${indexPrefix(index)}data/`;
export const jobsPrefix = (index: string): string => `${indexPrefix(index)}jobs/`;

export const newDataKey = (index: string, time: number, kind: 'segment' | 'deletions'): string =>
  `${dataPrefix(index)}${time}-${randomId()}.${kind}`;

/** The number that the last step of a key starts with: a data object's time, or a commit's generation. */
export const numberInKey = (key: string): number => Number.parseInt(key.slice(key.lastIndexOf('/') + 1), 10);
