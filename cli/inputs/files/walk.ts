/** The files of a folder that Git would not ignore. */
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** Version control's own folders, what Skerry itself writes, and files of secrets, which must not become searchable. */
const NEVER = ['.git', '.hg', '.svn', '.skerry', '*.rejects.ndjson', '.env', '.env.*', '!.env.example'];

/** The patterns of one file, and the folder that they are relative to. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

const compile = (patterns: string | readonly string[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

async function rulesIn(folder: string): Promise<Rules[]> {
  const files = [join(folder, '.git/info/exclude'), join(folder, '.gitignore')].filter((file) => existsSync(file));
  const texts = await Promise.all(files.map((file) => readFile(file, 'utf8')));
  return texts.map((text) => ({ folder, patterns: compile(text) }));
}

/** The nearest file with something to say decides. */
function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Those of the repository around `root`, unless they ignore it: a built site is ignored, yet was asked for by name. */
async function rulesAbove(root: string): Promise<Rules[]> {
  const rules: Rules[] = [];
  for (let folder = root; !existsSync(join(folder, '.git')); ) {
    if (dirname(folder) === folder) return [];
    folder = dirname(folder);
    rules.unshift(...(await rulesIn(folder)));
  }
  return isIgnored(rules, root, true) ? [] : rules;
}

/** Paths within the folder, with forward slashes, in a fixed order. Symbolic links are not followed. */
export async function listFiles(folder: string, exclude: readonly string[]): Promise<string[]> {
  const root = resolve(folder);
  const excluded = compile([...NEVER, ...exclude]);
  const files: string[] = [];
  const visit = async (prefix: string, inherited: readonly Rules[]): Promise<void> => {
    const rules = [...inherited, ...(await rulesIn(join(root, prefix)))];
    const entries = await readdir(join(root, prefix), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = prefix + entry.name + (entry.isDirectory() ? '/' : '');
      if (excluded.ignores(path) || isIgnored(rules, join(root, path), entry.isDirectory())) continue;
      if (entry.isDirectory()) await visit(path, rules);
      else if (entry.isFile()) files.push(path);
    }
  };
  await visit('', await rulesAbove(root));
  return files;
}
