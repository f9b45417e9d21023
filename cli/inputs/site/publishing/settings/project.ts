import { existsSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { remembered } from '../../../../../base/lazy.ts';
import { splitFrontMatter } from './front-matter.ts';
import { Settings } from './settings.ts';
import { parseYaml } from './yaml.ts';

/** The folder that holds a generator's configuration. Paths are relative to it. */
export class Project {
  /** The names of the settings that were met and not followed. */
  readonly doubts = new Set<string>();
  private readonly frontMatters = new Map<string, Settings>();

  constructor(readonly folder: string) {}

  has(path: string): boolean {
    return existsSync(join(this.folder, path));
  }

  /** Empty if there is no such file. */
  read(path: string): string {
    const file = join(this.folder, path);
    return this.has(path) && statSync(file).isFile() ? new TextDecoder().decode(readFileSync(file)) : '';
  }

  /** With a `key`, the file holds just the value of that. Throws the parser's error. */
  async settings(path: string, key?: string): Promise<Settings> {
    const value = await parseSettings(this.read(path), extname(path));
    return new Settings(key === undefined ? value : { [key]: value }, (name) => this.doubts.add(name));
  }

  frontMatter(path: string): Settings {
    return remembered(this.frontMatters, path, () => {
      try {
        return new Settings(splitFrontMatter(this.read(path)).fields);
      } catch {
        return new Settings({}); // The fault is reported when that page has its own turn.
      }
    });
  }
}

async function parseSettings(text: string, extension: string): Promise<unknown> {
  if (text.trim() === '') return {};
  if (extension === '.toml') return parseToml(text);
  if (/^\.(ya?ml|json)$/.test(extension)) return parseYaml(text);
  return (await import('./script-settings.ts')).parseScriptSettings(text);
}
