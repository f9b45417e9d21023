/** The files of a folder as they are on disk, one document each. */
import { join } from 'node:path';
import {
  type BadRecord,
  type HeldDocument,
  type Holdings,
  type InputRecord,
  inBatches,
  type Source,
} from '../../../indexer/inputs/records/source.ts';
import { SCOPE_FIELD, SCOPE_PROPERTIES } from '../../../indexer/job/definitions.ts';
import { scopedId } from '../../../indexer/job/records.ts';
import type { InputOptions } from '../files/options.ts';
import { readFileStart } from '../files/text-file.ts';
import { forgeOf } from '../git/local.ts';
import { blobId, listTree, resolveCommit } from '../git/objects.ts';
import type { Checkout, Listing } from '../listing/list-folder.ts';
import { DETAIL_FIELDS, suggestCodeDefinition } from './definition.ts';
import { FileRecords, notText, type Provenance, type SourceFile } from './file-records.ts';
import { linkTemplate } from './links.ts';
import type { Standing } from './standing.ts';

export interface Tree extends Omit<Standing, 'repository'> {
  readonly folder: string;
  readonly listing: Listing;
  readonly repository?: string;
  /** Whether it is the top of a Git working tree. */
  readonly isTop: boolean;
  /** A path within the folder, with the folder before it as it was given. */
  longPath(path: string): string;
}

/** The commit that a working tree is at, and what the index has of its files. */
interface Head {
  readonly commit: string;
  readonly template: string | undefined;
  /** By their paths within the repository. */
  readonly blobs: ReadonlyMap<string, string>;
  readonly held: ReadonlyMap<string, HeldDocument>;
}

type Namer = (path: string) => SourceFile;

export async function treeSource(tree: Tree, options: InputOptions): Promise<Source> {
  const { folder, listing, repository } = tree;
  const own = listing.checkout;
  const given = linkTemplate(options.baseUrl, repository, own !== undefined && tree.hasNeighbours);
  const ownCommit = own && (await resolveCommit(own.git, 'HEAD'));
  if (given?.includes('{commit}') && !ownCommit)
    options.onWarning?.(`${folder} has no commit for --base-url to link to.`);

  async function headOf(checkout: Checkout, maker: FileRecords, name: Namer): Promise<Head | undefined> {
    const { git, at, prefix } = checkout;
    if (!maker.has('commit')) return undefined;
    const commit = checkout === own ? ownCommit : await resolveCommit(git, 'HEAD');
    if (commit === undefined) return undefined;
    const template = (checkout === own ? given : undefined) ?? (await forgeOf(git));
    const blobs = new Map((await listTree(git, commit)).map(({ path, id }) => [path, id]));
    const ids = Array.from(blobs.keys(), (path) => name(at + path.slice(prefix.length)).id);
    return { commit, template, blobs, held: await maker.findHeld(ids, { git, commit, template }) };
  }

  async function* records(maker: FileRecords, holdings?: Holdings): AsyncIterable<InputRecord | BadRecord> {
    const name = await namerOf(tree, maker, holdings, options);
    const heads = new Map<Checkout, Head | undefined>();
    for (const { record } of listing.failures) yield record;
    for (const { path, checkout } of listing.files) {
      const file = name(path);
      const content = await readFileStart(file.file);
      const kind = 'reason' in content ? undefined : notText(content);
      if ('reason' in content) yield content;
      else if (kind) listing.skipped.add(kind, path);
      else if (given && !own) yield maker.written(file, content, { template: given, linkedPath: file.path });
      else if (!checkout) yield maker.written(file, content);
      else {
        if (!heads.has(checkout)) heads.set(checkout, await headOf(checkout, maker, name));
        const head = heads.get(checkout);
        const provenance = head && provenanceOf(content.bytes, checkout.prefix + path.slice(checkout.at.length), head);
        const kept = provenance && maker.kept(file, provenance, head.held.get(file.id));
        yield kept ?? maker.written(file, content, provenance);
      }
    }
    maker.report(folder || 'the input', listing.skipped);
  }

  return {
    totalBytes: listing.files.reduce((sum, { size }) => sum + size, 0),
    commits: () => (ownCommit && repository ? [{ repository, commit: ownCommit }] : []),
    suggestDefinition: suggestCodeDefinition,
    async neededFields(schema) {
      // An index of the first release stays as it is, unless links are asked for.
      if (given === undefined && !schema.field('repository')) return {};
      return { ...(given && DETAIL_FIELDS), ...(tree.isTop && tree.isOneOfMany && SCOPE_PROPERTIES) };
    },
    batches: (schema, holdings) => inBatches(records(new FileRecords(options, schema, holdings), holdings)),
  };
}

/**
 * Among several inputs, ids are long paths, so that they do not collide. A whole repository among them is also a scope,
 * and its files keep those ids when a job refreshes that scope alone.
 */
async function namerOf(
  tree: Tree,
  maker: FileRecords,
  holdings: Holdings | undefined,
  options: InputOptions,
): Promise<Namer> {
  const { folder, repository, isOneOfMany, longPath } = tree;
  const isRepository = tree.isTop && maker.has('repository');
  let keepsLongIds = false;
  if (isRepository && !isOneOfMany && options.scope !== undefined && holdings) {
    const ids = tree.listing.files.map(({ path }) => longPath(path));
    const held = [...(await holdings.find(ids, [SCOPE_FIELD])).values()];
    keepsLongIds = held.some(({ fields }) => fields[SCOPE_FIELD] === options.scope);
  }
  const scope = isRepository && isOneOfMany ? repository : undefined;
  return (path) => {
    const distinct = isOneOfMany ? longPath(path) : path;
    const id = keepsLongIds ? longPath(path) : scopedId(distinct, options);
    return { file: join(folder, path), id, path: isRepository ? path : distinct, repository, scope };
  };
}

/** Undefined unless the commit has this very text, with whatever line ends Git has given it on this machine. */
function provenanceOf(bytes: Buffer, path: string, { commit, template, blobs }: Head): Provenance | undefined {
  const committed = blobs.get(path);
  const blob = blobId(bytes, commit);
  const withUnixLineEnds = (): Buffer => Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  const isCommitted = blob === committed || blobId(withUnixLineEnds(), commit) === committed;
  return isCommitted ? { commit, blob, template, linkedPath: path } : undefined;
}
