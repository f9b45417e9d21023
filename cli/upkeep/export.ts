import { once } from 'node:events';
import { stringifyJson } from '../../base/json.ts';
import { documentBatches, liveRows, sourceDisabled } from '../../indexer/build/documents.ts';
import { Workspace } from '../../indexer/build/workspace.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { routingOf } from '../../schema/metadata-fields.ts';
import type { StoredDocument } from '../../segments/documents/stored-documents.ts';
import { printableJson } from '../terminal/printable.ts';
import { findIndex } from './find-index.ts';

/** Of one commit, in index order. */
export async function exportDocuments(repository: Repository, name: string): Promise<void> {
  const workspace = new Workspace(repository, name);
  for (const entry of (await findIndex(repository, name)).manifest.segments) {
    const segment = await workspace.open(entry);
    for (const rows of documentBatches(segment, await liveRows(segment))) {
      await write((await segment.documents(rows)).map(lineOf).join(''));
    }
  }
}

export async function exportDefinition(repository: Repository, name: string): Promise<void> {
  await write(`${stringifyJson((await findIndex(repository, name)).manifest.definition, 2)}\n`);
}

function lineOf({ id, source, stored }: StoredDocument): string {
  if (!source) throw sourceDisabled(id, 'exported');
  return `${stringifyJson({ _id: id, _routing: routingOf(stored), ...source })}\n`;
}

async function write(json: string): Promise<void> {
  if (!process.stdout.write(printableJson(json))) await once(process.stdout, 'drain');
}
