/** The files of a folder as they are on disk, one document each. */
import { join } from 'node:path';
import {
  type BadRecord,
  type HeldDocument,
  type InputRecord,
  inBatches,
  type Source,
} from '../../../indexer/inputs/records/source.ts';
import type { InputOptions } from '../files/options.ts';
import { readFileStart } from '../files/text-file.ts';
import { forgeOf } from '../git/local.ts';
import { blobId, listTree, resolveCommit } from '../git/objects.ts';
import type { Checkout, Listing } from '../listing/list-folder.ts';
import { DETAIL_FIELDS, suggestCodeDefinition } from './definition.ts';
import { FileRecords, notText, type Provenance } from './file-records.ts';
import { linkTemplate } from './links.ts';

export interface Tree {
  readonly folder: string;
  readonly listing: Listing;
  readonly repository?: string;
  /** The id of the file at a path within the folder. */
  idOf(path: string): string;
  /** Whether `path` is that within the folder, in an index that has `repository`. Otherwise it is the id. */
  readonly isWholeRepository: boolean;
}

/** The commit that a working tree is at, and what the index has of its files. */
interface Head {
  readonly commit: string;
  readonly template: string | undefined;
  /** By their paths within the repository. */
  readonly blobs: ReadonlyMap<string, string>;
  readonly held: ReadonlyMap<string, HeldDocument>;
}

export async function treeSource(tree: Tree, options: InputOptions): Promise<Source> {
  const { folder, listing, repository, idOf } = tree;
  const given = options.baseUrl === undefined ? undefined : linkTemplate(options.baseUrl, repository);
  const ownCommit = listing.checkout && (await resolveCommit(listing.checkout.git, 'HEAD'));
  if (given?.includes('{commit}') && !ownCommit)
    options.onWarning?.(`${folder} has no commit for --base-url to link to.`);

  async function headOf(checkout: Checkout, maker: FileRecords): Promise<Head | undefined> {
    const { git, at, prefix } = checkout;
    const isOwn = checkout === listing.checkout;
    if (!maker.has('commit') && !given) return undefined;
    const commit = isOwn ? ownCommit : await resolveCommit(git, 'HEAD');
    if (commit === undefined) return undefined;
    const template = (isOwn ? given : undefined) ?? (await forgeOf(git));
    const blobs = new Map((await listTree(git, commit)).map(({ path, id }) => [path, id]));
    const ids = Array.from(blobs.keys(), (path) => idOf(at + path.slice(prefix.length)));
    const held = await maker.findHeld(ids, template?.includes('{commit}') ? { git, head: commit } : undefined);
    return { commit, template, blobs, held };
  }

  async function* records(maker: FileRecords): AsyncIterable<InputRecord | BadRecord> {
    const heads = new Map<Checkout, Head | undefined>();
    const hasOwnPaths = tree.isWholeRepository && maker.has('repository');
    for (const { record } of listing.failures) yield record;
    for (const { path, checkout } of listing.files) {
      const id = idOf(path);
      const file = { file: join(folder, path), id, path: hasOwnPaths ? path : id, repository };
      const content = await readFileStart(file.file);
      const kind = 'reason' in content ? undefined : notText(content);
      if ('reason' in content) yield content;
      else if (kind) listing.skipped.add(kind, path);
      else if (checkout && (listing.checkout || !given)) {
        if (!heads.has(checkout)) heads.set(checkout, await headOf(checkout, maker));
        const head = heads.get(checkout);
        const provenance = head && provenanceOf(content.bytes, checkout.prefix + path.slice(checkout.at.length), head);
        yield (provenance && maker.kept(file, provenance, head.held.get(id))) ??
          maker.written(file, content, provenance);
      } else
        yield maker.written(file, content, listing.checkout ? undefined : { template: given, linkedPath: file.path });
    }
    maker.report(folder || 'the input', listing.skipped);
  }

  return {
    totalBytes: listing.files.reduce((sum, { size }) => sum + size, 0),
    commits: ownCommit && repository ? [{ repository, commit: ownCommit }] : [],
    suggestDefinition: suggestCodeDefinition,
    neededFields: () => (given === undefined ? {} : DETAIL_FIELDS),
    batches: (schema, holdings) => inBatches(records(new FileRecords(options, schema, holdings))),
  };
}

/** Undefined unless the commit has this very text, with whatever line ends Git has given it on this machine. */
function provenanceOf(bytes: Buffer, path: string, { commit, template, blobs }: Head): Provenance | undefined {
  const committed = blobs.get(path);
  const blob = blobId(bytes, commit);
  const withUnixLineEnds = (): Buffer => Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  const isCommitted =
    committed !== undefined && (blob === committed || blobId(withUnixLineEnds(), commit) === committed);
  return isCommitted ? { commit, blob, template, linkedPath: path } : undefined;
}
