import { SkerryError } from '../../base/errors.ts';
import { valuesAt } from '../../schema/fields/source-paths.ts';
import { indexClosed } from '../../segments/catalog.ts';
import type { Snapshot } from '../commit/head.ts';

const WRITE_BLOCKS = ['blocks.write', 'blocks.read_only', 'blocks.read_only_allow_delete'];

/** The setting that forbids writing documents, if one does. */
export function writeBlockOf({ manifest }: Snapshot): string | undefined {
  const isSet = (path: string): boolean =>
    valuesAt(manifest.definition.settings, path).some((value) => String(value) === 'true');
  return WRITE_BLOCKS.find((path) => isSet(path) || isSet(`index.${path}`));
}

export function checkWritable(snapshot: Snapshot): void {
  const [{ name, manifest }, block] = [snapshot, writeBlockOf(snapshot)];
  if (manifest.isClosed) throw indexClosed(name);
  if (block) throw new SkerryError('cluster_block_exception', `index [${name}] blocked by: [index.${block}]`, 403);
}
