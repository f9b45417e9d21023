import { SkerryError } from '../../base/errors.ts';
import { valuesAt } from '../../schema/fields/source-paths.ts';
import type { Snapshot } from '../commit/manifest-store.ts';

const WRITE_BLOCKS = ['blocks.write', 'blocks.read_only', 'blocks.read_only_allow_delete'];

/** Throws if the index's settings forbid writing documents. */
export function checkWritable({ name, manifest }: Snapshot): void {
  const isSet = (path: string): boolean =>
    valuesAt(manifest.definition.settings, path).some((value) => String(value) === 'true');
  const block = WRITE_BLOCKS.find((path) => isSet(path) || isSet(`index.${path}`));
  if (block) throw new SkerryError('cluster_block_exception', `index [${name}] blocked by: [index.${block}]`, 403);
}
