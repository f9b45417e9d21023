/** The site's name, found as what the titles of its pages share, and taken out of them. */
import { posix } from 'node:path';

const SEPARATOR = / [-–—|·•»«/:]+ |: |[｜：]| \((?=[^()]*\)$)/g;

interface Affix {
  /** With its separator. */
  readonly text: string;
  /** The title without it. */
  readonly rest: string;
}

/** Endings first, since most sites put their name last. Of each kind, the longest first. */
function affixesOf(title: string): Affix[] {
  const cuts = [...title.slice(0, 500).matchAll(SEPARATOR)].map(({ index, 0: { length } }) => [index, index + length]);
  const endings = cuts.map(([start]) => ({ text: title.slice(start), rest: title.slice(0, start) }));
  const beginnings = cuts.map(([, end]) => ({ text: title.slice(0, end), rest: title.slice(end) }));
  return [...endings, ...beginnings.filter(({ text }) => !text.endsWith('(')).reverse()];
}

/** Each language or version of a site has a folder, and may have a name of its own. Deeper folders are topics. */
function foldersOf(path: string): string[] {
  const steps = posix.dirname(path).split('/').slice(0, 2);
  return ['', ...steps.map((_, at) => steps.slice(0, at + 1).join('/'))];
}

/** Two pages of a whole site are evidence. In one of its folders they may be chance. */
const leastPages = (folder: string): number => (folder === '' ? 2 : 5);

export class SiteName {
  /** For each folder, how many titles it has, and how many of them have each affix. */
  private readonly folders = new Map<string, { titles: number; affixes: Map<string, number> }>();

  learn(path: string, title: string): void {
    if (title === '') return;
    for (const folder of foldersOf(path)) {
      const counts = this.folders.get(folder) ?? { titles: 0, affixes: new Map<string, number>() };
      this.folders.set(folder, counts);
      counts.titles++;
      for (const { text } of [{ text: title }, ...affixesOf(title)])
        counts.affixes.set(text, (counts.affixes.get(text) ?? 0) + 1);
    }
  }

  /** `declared` is the name that the page itself gives its site. What its own `heading` also says is never removed. */
  removeFrom(title: string, path: string, heading: string, declared: string | undefined): string {
    const isDeclared = ({ text }: Affix): boolean => text.replace(SEPARATOR, '') === declared?.replace(SEPARATOR, '');
    const isShared = ({ text }: Pick<Affix, 'text'>): boolean =>
      foldersOf(path).some((folder) => {
        const { titles = 0, affixes } = this.folders.get(folder) ?? {};
        return (affixes?.get(text) ?? 0) >= Math.max(leastPages(folder), (titles + 1) / 2);
      });
    if (heading !== '' && isShared({ text: title })) return heading;
    const affixes = affixesOf(title).filter(({ text, rest }) => rest !== '' && !heading.includes(text));
    return (affixes.find((affix) => isShared(affix) || isDeclared(affix))?.rest ?? title).trim();
  }
}
