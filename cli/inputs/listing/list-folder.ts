/** The files of a folder that count. In a working tree that is Git's decision, and elsewhere that of `.gitignore` files. */
import { isUtf8 } from 'node:buffer';
import { lstatSync, readdirSync, realpathSync, type Stats } from 'node:fs';
import { join, posix } from 'node:path';
import type { Ignore } from 'ignore';
import type { BadRecord } from '../../../indexer/inputs/records/source.ts';
import type { InputOptions } from '../files/options.ts';
import { badFile, NAME_NOT_UTF8, unreadable } from '../files/text-file.ts';
import { isBareRepository, isTopOfWorkingTree, workingTreeAround } from '../git/local.ts';
import { Git, GitError } from '../git/program.ts';
import { checkWorkingTree, isIgnoredFolder, listWorkingTree, type WorkingEntry } from '../git/working-tree.ts';
import { compilePatterns, IgnoreRules } from './ignore-rules.ts';
import { mayHoldSecrets, Skipped } from './skipped.ts';

/** Version control's own folders, and what Skerry itself writes. */
const BOOKKEEPING = ['.git', '.hg', '.svn', '.skerry', '*.rejects.ndjson'];

/** A working tree, or the part of one that is listed. */
export interface Checkout {
  readonly git: Git;
  /** Where it is in the listed folder, and where that is in its repository. Each is empty or ends with a slash. */
  readonly at: string;
  readonly prefix: string;
}

export interface ListedFile {
  /** Within the folder, with forward slashes. */
  readonly path: string;
  readonly size: number;
  /** The working tree that tracks it. */
  readonly checkout?: Checkout;
}

export interface Listing {
  /** In a fixed order. */
  readonly files: ListedFile[];
  /** The files and folders that cannot be read. A folder's path ends with a slash. */
  readonly failures: { readonly path: string; readonly record: BadRecord }[];
  readonly skipped: Skipped;
  /** Set if Git has listed the folder itself. */
  readonly checkout?: Checkout;
}

/** `exclude` is written as in `.gitignore`. Symbolic links are not followed. */
export async function listFolder(folder: string, exclude: readonly string[], options: InputOptions): Promise<Listing> {
  const lister = new Lister(folder, exclude, options);
  const tree = workingTreeAround(folder);
  const checkout = tree ? await lister.addWorkingTree('', tree) : await lister.walk('', new IgnoreRules());
  const { files, failures, skipped } = lister;
  // The files of a folder stay together, as when it is walked.
  const keyed = files.map((file) => ({ file, key: file.path.replaceAll('/', '\0') }));
  return { files: keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ file }) => file), failures, skipped, checkout };
}

class Lister {
  readonly files: ListedFile[] = [];
  readonly failures: Listing['failures'] = [];
  readonly skipped = new Skipped();
  private readonly root: string;
  private readonly excluded: Ignore;
  /** `BOOKKEEPING` and the excluded patterns together, for what Git does not track. */
  private readonly bookkeeping: Ignore;
  private readonly plainFolders = new Map<string, boolean>();

  constructor(
    private readonly folder: string,
    exclude: readonly string[],
    private readonly options: InputOptions,
  ) {
    this.root = realpathSync(folder);
    this.excluded = compilePatterns(exclude);
    this.bookkeeping = compilePatterns([...BOOKKEEPING, ...exclude]);
  }

  /** Returns nothing if the folder had to be walked. */
  async addWorkingTree(at: string, { top, prefix }: { top: string; prefix: string }): Promise<Checkout | undefined> {
    const { signal, onWarning } = this.options;
    const name = join(this.folder, at);
    try {
      await checkWorkingTree(top, signal);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      onWarning?.(
        `${name} is read by its ignore files alone, since Git cannot list it: ${error.complaint.split('\n')[0]}`,
      );
      return this.walk(at, await rulesAbove(top, prefix));
    }
    // A built site is ignored, and yet it was asked for by name.
    if (prefix !== '' && (await isIgnoredFolder(top, prefix, signal))) return this.walk(at, new IgnoreRules());

    const checkout = { git: new Git({ name, folder: join(this.root, at), signal }), at, prefix };
    const entries = await listWorkingTree(checkout.git, (remark) => {
      const [, path, cause] = /could not open directory '(.*)': (.*)/.exec(remark) ?? [];
      if (path === undefined) onWarning?.(`Git says of ${name}: ${remark.replace(/^warning: /, '')}`);
      else this.failFolder(at + path.slice(prefix.length), cause);
    });
    for (const entry of entries) await this.addEntry(entry, checkout);
    return checkout;
  }

  async walk(at: string, inherited: IgnoreRules): Promise<undefined> {
    const folder = join(this.root, at);
    let rules: IgnoreRules;
    let names: Buffer[];
    try {
      names = readdirSync(folder, 'buffer').sort(Buffer.compare);
      rules = inherited.within(folder);
    } catch (error) {
      if (at === '') throw error;
      this.failFolder(at, (error as Error).message);
      return;
    }
    for (const name of names) {
      const path = at + name.toString();
      const found = this.stat(path, Buffer.concat([Buffer.from(join(folder, '/')), name]));
      const spelled = found?.isDirectory() ? `${path}/` : path;
      if (!found || rules.ignores(join(this.root, path), found.isDirectory()) || !this.admits(spelled, false)) continue;
      if (!isUtf8(name)) this.fail(spelled, NAME_NOT_UTF8);
      else if (!found.isDirectory()) this.addFile(path, found);
      else if (isTopOfWorkingTree(join(this.root, path))) await this.addNested(path);
      else if (isBareRepository(join(this.root, path))) this.skipped.add('bare repository folder', path);
      else await this.walk(spelled, rules);
    }
  }

  private async addEntry({ state, ...entry }: WorkingEntry, checkout: Checkout): Promise<void> {
    const path = checkout.at + entry.path;
    const isRepository = state === 'submodule' || state === 'nested';
    const spelled = isRepository ? `${path}/` : path;
    const isTracked = state !== 'untracked' && state !== 'nested';
    if (!this.admits(spelled, isTracked)) return;
    if (!entry.isUtf8) return this.fail(spelled, NAME_NOT_UTF8);
    const found = this.isPlainFolder(posix.dirname(path)) ? this.stat(path) : undefined;
    if (found?.isDirectory() && isTopOfWorkingTree(join(this.root, path))) await this.addNested(path);
    else if (isRepository) this.skipped.add('submodule', path);
    else if (found) this.addFile(path, found, isTracked ? checkout : undefined);
    else if (state === 'sparse') this.skipped.add('sparse-checkout file', path);
  }

  private async addNested(path: string): Promise<void> {
    await this.addWorkingTree(`${path}/`, { top: join(this.root, path), prefix: '' }).catch((error) => {
      if (!(error instanceof GitError)) throw error;
      this.failFolder(`${path}/`, error.complaint);
    });
  }

  private addFile(path: string, found: Stats, checkout?: Checkout): void {
    if (found.isFile()) this.files.push({ path, size: found.size, checkout });
    else if (found.isSymbolicLink()) this.skipped.add('symbolic link', path);
  }

  private admits(path: string, isTracked: boolean): boolean {
    if ((isTracked ? this.excluded : this.bookkeeping).ignores(path)) return false;
    if (!mayHoldSecrets(path)) return true;
    this.skipped.add('.env file', path);
    return false;
  }

  /** Git still lists the tracked files of a folder that has given way to a link, which may lead anywhere. */
  private isPlainFolder(path: string): boolean {
    if (path === '.') return true;
    const isPlain =
      this.plainFolders.get(path) ?? (this.isPlainFolder(posix.dirname(path)) && !!this.stat(path)?.isDirectory());
    this.plainFolders.set(path, isPlain);
    return isPlain;
  }

  /** Undefined for what is not there, and for a failure, which is noted. */
  private stat(path: string, file: string | Buffer = join(this.root, path)): Stats | undefined {
    try {
      return lstatSync(file, { throwIfNoEntry: false });
    } catch (error) {
      if (!this.excluded.ignores(path))
        this.failures.push({ path, record: unreadable(join(this.folder, path), error) });
      return undefined;
    }
  }

  private failFolder(path: string, cause: string): void {
    if (!this.bookkeeping.ignores(path)) this.fail(path, `the folder cannot be read (${cause})`);
  }

  private fail(path: string, reason: string): void {
    this.failures.push({ path, record: badFile(join(this.folder, path), reason) });
  }
}

/** The rules of the working tree around a folder, or none if they ignore that folder. */
async function rulesAbove(top: string, prefix: string): Promise<IgnoreRules> {
  let rules = await IgnoreRules.ofWorkingTree(top);
  let folder = top;
  for (const step of prefix.split('/').slice(0, -1)) {
    rules = rules.within(folder);
    folder = join(folder, step);
    if (rules.ignores(folder, true)) return new IgnoreRules();
  }
  return rules;
}
