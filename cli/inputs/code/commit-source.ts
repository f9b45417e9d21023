/**
 * The files of one commit. A blob is read only if the index has no document that was made from it, so the outcome is
 * the same whatever the index held before, and whatever has happened to the repository's history.
 */
import {
  type BadRecord,
  type Holdings,
  type InputRecord,
  inBatches,
  MAX_RECORD_BYTES,
  type Source,
} from '../../../indexer/inputs/records/source.ts';
import { SCOPE_PROPERTIES } from '../../../indexer/job/definitions.ts';
import { scopedId } from '../../../indexer/job/records.ts';
import type { InputOptions } from '../files/options.ts';
import { badFile, NAME_NOT_UTF8 } from '../files/text-file.ts';
import { listTree, readBlobs } from '../git/objects.ts';
import type { ObjectSource, Revision } from '../git/revision.ts';
import { compilePatterns } from '../listing/ignore-rules.ts';
import { mayHoldSecrets, Skipped } from '../listing/skipped.ts';
import { DETAIL_FIELDS, suggestCodeDefinition } from './definition.ts';
import { FileRecords, type NotText, notText, type Provenance, type SourceFile } from './file-records.ts';
import { linkTemplate } from './links.ts';
import type { Standing } from './standing.ts';

type CommitFile = SourceFile & Provenance & { readonly blob: string };
type Records = AsyncIterable<InputRecord | BadRecord>;

const MISSING = 'the repository lacks its content, as a partial clone does. Index it by its URL';

/** Among several inputs, ids begin with the repository, as if it had been indexed with that `--scope`. */
export function commitSource(revision: Revision, standing: Standing, options: InputOptions): Source {
  const { repository, isOneOfMany, hasNeighbours } = standing;
  const { name, commit } = revision;
  const template = linkTemplate(options.baseUrl, repository, hasNeighbours) ?? revision.forge;
  const scope = isOneOfMany ? repository : undefined;

  async function* records(maker: FileRecords, holdings: Holdings | undefined): Records {
    if (commit === undefined) return options.onWarning?.(`${name} has no commits.`);
    const objects = await revision.open(commit);
    try {
      const excluded = compilePatterns(options.exclude ?? []);
      const skipped = new Skipped();
      const files: CommitFile[] = [];
      const entries = await listTree(objects.git, commit);
      if (entries.length === 0) options.onWarning?.(`${name} has no files at ${commit}.`);
      for (const { kind, id: blob, path, isUtf8 } of entries) {
        if (excluded.ignores(kind === 'submodule' ? `${path}/` : path)) continue;
        const [file, id] = [`${name}:${path}`, scopedId(scopedId(path, { scope }), options)];
        if (kind !== 'file') skipped.add(kind, path);
        else if (mayHoldSecrets(path)) skipped.add('.env file', path);
        else if (!isUtf8) yield badFile(file, NAME_NOT_UTF8);
        else files.push({ file, id, path, repository, scope, commit, blob, template, linkedPath: path });
      }
      const ids = files.map(({ id }) => id);
      const held = await maker.findHeld(ids, { git: objects.git, commit, template });
      const changed: CommitFile[] = [];
      for (const file of files) {
        const kept = maker.kept(file, file, held.get(file.id));
        if (kept) yield kept;
        else changed.push(file);
      }
      // No document tells of a blob that was skipped, so without a memo every run would read all binaries again.
      const known = ((await holdings?.recall(repository)) ?? {}) as Record<string, NotText>;
      const found = yield* readChanged(changed, objects, maker, known);
      for (const { blob, path } of changed) if (found[blob]) skipped.add(found[blob], path);
      if (Object.keys(found).some((blob) => !known[blob])) await holdings?.remember(repository, found);
      maker.report(name, skipped);
    } finally {
      objects.close();
    }
  }

  return {
    commits: () => (commit === undefined ? [] : [{ repository, commit }]),
    suggestDefinition: suggestCodeDefinition,
    neededFields: async () => ({ ...DETAIL_FIELDS, ...(isOneOfMany && SCOPE_PROPERTIES) }),
    batches: (schema, holdings) => inBatches(records(new FileRecords(options, schema, holdings), holdings)),
  };
}

/** Returns the blobs that are not text. Those that are `known` not to be are not read. */
async function* readChanged(
  files: readonly CommitFile[],
  objects: ObjectSource,
  maker: FileRecords,
  known: Readonly<Record<string, NotText>>,
): AsyncGenerator<InputRecord | BadRecord, Record<string, NotText>> {
  const found = Object.fromEntries(files.filter(({ blob }) => known[blob]).map(({ blob }) => [blob, known[blob]]));
  const wanted = files.filter(({ blob }) => !known[blob]);
  if (wanted.length === 0) return found;
  const missing = await objects.obtain(wanted.map(({ blob }) => blob));
  for (const { file, blob } of wanted) if (missing.has(blob)) yield badFile(file, MISSING);
  const present = wanted.filter(({ blob }) => !missing.has(blob));
  const ids = present.map(({ blob }) => blob);
  let at = 0;
  for await (const content of readBlobs(objects.git, ids, MAX_RECORD_BYTES)) {
    const file = present[at++];
    const kind = content && notText(content);
    if (kind) found[file.blob] = kind;
    else yield content ? maker.written(file, content, file) : badFile(file.file, MISSING);
  }
  return found;
}
