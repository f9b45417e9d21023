/** Makes the records of one input's source files, and tells which of them the index has already. */
import { hash } from 'node:crypto';
import { counted } from '../../../base/counted.ts';
import type { JsonObject } from '../../../base/json.ts';
import { languageOf } from '../../../base/languages.ts';
import {
  type BadRecord,
  type HeldDocument,
  type Holdings,
  type InputRecord,
  MAX_RECORD_BYTES,
} from '../../../indexer/inputs/records/source.ts';
import { SCOPE_FIELD } from '../../../indexer/job/definitions.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { InputOptions } from '../files/options.ts';
import { badFile, decodeText, type FileStart, isBinary, TOO_LARGE, unicodeEncoding } from '../files/text-file.ts';
import { abandonedCommits } from '../git/objects.ts';
import type { Git } from '../git/program.ts';
import type { Skipped } from '../listing/skipped.ts';
import { linkTo } from './links.ts';

export interface SourceFile {
  /** What messages call it. */
  readonly file: string;
  /** As it is stored. */
  readonly id: string;
  readonly path: string;
  readonly repository?: string;
  /** Set if its repository is a scope of its own, which a later job can refresh alone. The job's scope overrides it. */
  readonly scope?: string;
}

/** Where a file's very content can be found again. */
export interface Provenance {
  readonly commit?: string;
  /** The id of its bytes. */
  readonly blob?: string;
  readonly template?: string;
  /** The path that goes into the template. */
  readonly linkedPath: string;
}

export type NotText = 'binary file' | 'Git LFS pointer';

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(.*\r?\n)*oid sha256:/;
const LFS_POINTER_BYTES = 1024;

export function notText({ size, bytes }: FileStart): NotText | undefined {
  if (isBinary(bytes)) return 'binary file';
  return size < LFS_POINTER_BYTES && LFS_POINTER.test(bytes.toString('latin1')) ? 'Git LFS pointer' : undefined;
}

export class FileRecords {
  private readonly guessed: string[] = [];

  constructor(
    private readonly options: InputOptions,
    private readonly schema: Schema | undefined,
    private readonly holdings: Holdings | undefined,
  ) {}

  has(field: string): boolean {
    return !this.schema || this.schema.field(field) !== undefined;
  }

  /**
   * The documents that the index has for these files of a repository, less those that link to a commit which it has
   * abandoned, as a rebase does. The forge may never have had that commit.
   */
  async findHeld(
    ids: readonly string[],
    head: { git: Git; commit: string; template?: string },
  ): Promise<Map<string, HeldDocument>> {
    const linksToCommits = head.template?.includes('{commit}');
    const held = (await this.holdings?.find(ids, linksToCommits ? ['commit'] : [])) ?? new Map<string, HeldDocument>();
    if (!linksToCommits) return held;
    const commitOf = ({ fields }: HeldDocument): string => String(fields.commit);
    const abandoned = await abandonedCommits(head.git, Array.from(held.values(), commitOf), head.commit);
    return new Map([...held].filter(([, document]) => !abandoned.has(commitOf(document))));
  }

  /** A record that keeps the document as it is, if nothing but the commit has changed. */
  kept(file: SourceFile, provenance: Provenance, held: HeldDocument | undefined): InputRecord | undefined {
    const fingerprint = held && this.fingerprint(file, provenance);
    if (fingerprint === undefined || !held?.isMadeFrom(fingerprint)) return undefined;
    return { file: file.file, id: file.id, isIdFinal: true, source: { path: file.path }, fingerprint, isHeld: true };
  }

  written(file: SourceFile, { size, bytes }: FileStart, provenance?: Provenance): InputRecord | BadRecord {
    const { id, path } = file;
    if (size > MAX_RECORD_BYTES) return badFile(file.file, TOO_LARGE);
    const encoding = unicodeEncoding(bytes) ?? this.options.encoding;
    if (encoding === undefined) this.guessed.push(path);
    const source = { path, content: decodeText(bytes, encoding), ...this.details(file, provenance) };
    return {
      file: file.file,
      id,
      isIdFinal: true,
      source,
      fingerprint: provenance && this.fingerprint(file, provenance),
    };
  }

  report(input: string, skipped: Skipped): void {
    const { guessed, options } = this;
    const omissions = skipped.describe(input);
    if (omissions) options.onWarning?.(omissions);
    if (guessed.length === 0) return;
    options.onWarning?.(
      `${input} has ${counted(guessed.length, 'file')}, such as ${guessed[0]}, not in UTF-8 and read as Windows-1252. If that is wrong, give --encoding.`,
    );
  }

  private details({ path, repository, scope }: SourceFile, provenance: Provenance | undefined): JsonObject {
    const details = {
      repository,
      language: languageOf(path),
      commit: provenance?.commit,
      url: provenance && linkTo(provenance.template, provenance.linkedPath, provenance.commit),
      [SCOPE_FIELD]: scope,
    };
    const known = Object.entries(details).filter(([name, value]) => value !== undefined && this.has(name));
    return Object.fromEntries(known) as JsonObject;
  }

  /** All that a document is made from, but for its commit. Undefined if the job must compare the content itself. */
  private fingerprint(file: SourceFile, provenance: Provenance): string | undefined {
    const { idField, encoding, scope = file.scope } = this.options;
    if (provenance.blob === undefined || idField !== undefined) return undefined;
    const details = this.details({ ...file, scope }, { ...provenance, commit: '' });
    return hash('sha256', JSON.stringify([file.path, provenance.blob, encoding, details]), 'base64url');
  }
}
