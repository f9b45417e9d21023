/**
 * A store's templates and its scripts. Each kind is one object, so that a change is checked against all the others and
 * one read has them all. They are not in the catalog, which every search reads, and which an older build rewrites
 * without the keys that it does not know.
 */

import { illegalArgument } from '../base/errors.ts';
import { Envelope } from './envelope.ts';
import { SCRIPTS_KEY, TEMPLATES_KEY } from './keys.ts';
import type { SharedFormat } from './shared-format.ts';

export type TemplateKind = 'index' | 'component' | 'legacy';

export interface StoredTemplate {
  readonly kind: TemplateKind;
  readonly name: string;
  readonly patterns: readonly string[];
  /** Its `priority`, or a legacy template's `order`. */
  readonly rank: number;
  readonly components: readonly string[];
  /** All of it, as `GET` shows it. As text it is small, and its numbers keep their spelling. */
  readonly text: string;
}

export interface StoredScript {
  readonly name: string;
  readonly lang: 'painless' | 'mustache';
  readonly source: string;
  readonly contentType?: string;
}

/** Items are kept in the order of their names. An isolate holds all of them, hence `maxBytes`. */
function listFormat<Item extends { readonly name: string }>(
  key: string,
  maxBytes: number,
): SharedFormat<readonly Item[]> {
  const envelope = new Envelope<{ value: readonly Item[]; recentCommits: readonly string[] }>(key, 1);
  return {
    key,
    empty: [],
    decode: (bytes) => envelope.open(key, bytes),
    encode(items, recentCommits) {
      const bytes = envelope.seal({ value: items.toSorted((a, b) => (a.name < b.name ? -1 : 1)), recentCommits });
      if (bytes.length <= maxBytes) return bytes;
      throw illegalArgument(`The ${key} of a store may take ${maxBytes} bytes in all, and would take ${bytes.length}`);
    },
  };
}

export const TEMPLATES_FORMAT = listFormat<StoredTemplate>(TEMPLATES_KEY, 4 * 2 ** 20);
export const SCRIPTS_FORMAT = listFormat<StoredScript>(SCRIPTS_KEY, 2 ** 20);
