/** `.gitignore` files, for folders that Git cannot be asked about. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { Git } from '../git/program.ts';

/** The patterns of one file, and the folder that they are relative to. */
interface Layer {
  readonly folder: string;
  readonly patterns: Ignore;
}

export const compilePatterns = (patterns: string | readonly string[] | Ignore): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

/** The pattern for just the folder at this path, whatever signs its name has. */
export const folderPattern = (path: string): string => `/${path.replace(/[\\*?[]/g, '\\$&')}/`;

const layerOf = (folder: string, file: string): Layer[] =>
  existsSync(file) ? [{ folder, patterns: compilePatterns(readFileSync(file, 'utf8')) }] : [];

const pathIn = ({ folder }: Layer, path: string): string => relative(folder, path).replaceAll(sep, '/');

/** The rules that hold in one folder. */
export class IgnoreRules {
  constructor(private readonly layers: readonly Layer[] = []) {}

  /** Those that hold throughout a working tree: the user's own, and the repository's. */
  static async ofWorkingTree(top: string): Promise<IgnoreRules> {
    const asking = new Git({ name: top }).lines(['config', '--path', '--get', 'core.excludesFile']);
    const usual = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git/ignore');
    const [own] = await asking.catch(() => [usual]);
    return new IgnoreRules([...layerOf(top, own ?? usual), ...layerOf(top, join(top, '.git/info/exclude'))]);
  }

  /** The rules for what is in a folder, which has been let in. Throws if its `.gitignore` cannot be read. */
  within(folder: string): IgnoreRules {
    // A nearer file may have taken the folder back, and the library would go on ignoring all that is in it.
    const inherited = this.layers.map((layer) => {
      const path = pathIn(layer, folder);
      if (path === '' || !layer.patterns.ignores(`${path}/`)) return layer;
      return { ...layer, patterns: compilePatterns(layer.patterns).add(`!${folderPattern(path)}`) };
    });
    return new IgnoreRules([...inherited, ...layerOf(folder, join(folder, '.gitignore'))]);
  }

  /** The nearest file with something to say decides. */
  ignores(path: string, isFolder: boolean): boolean {
    for (const layer of this.layers.toReversed()) {
      const { ignored, unignored } = layer.patterns.test(pathIn(layer, path) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
