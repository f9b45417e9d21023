/** What most pages of a site say alike, and so tells none of them apart: its name in their titles, and default summaries. */
import { posix } from 'node:path';
import type { JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import { metaNamed, type Survey } from './html/survey.ts';

type Head = Pick<Survey, 'title' | 'meta'>;

const SEPARATOR = / [-–—|·•»«/:]+ |: |[｜：]| \((?=[^()]*\)$)/g;
const SUMMARIES = ['description', 'keywords'];

/** A beginning or an end of a title, which may be the site's name. */
interface Affix {
  readonly name: string;
  /** With its separator. */
  readonly text: string;
  /** The title without it. */
  readonly rest: string;
}

/** Ends first, since most sites put their name last. Of each kind, the longest first. */
function affixesOf(title: string): Affix[] {
  const ends: Affix[] = [];
  const beginnings: Affix[] = [];
  for (const { index, 0: separator } of title.slice(0, 500).matchAll(SEPARATOR)) {
    const [before, after] = [title.slice(0, index), title.slice(index + separator.length)];
    const isBracket = separator.endsWith('(');
    ends.push({ name: isBracket ? after.slice(0, -1) : after, text: separator + after, rest: before });
    if (!isBracket) beginnings.unshift({ name: before, text: before + separator, rest: after });
  }
  return [...ends, ...beginnings];
}

/** Each language or version of a site has a folder, and may have a name of its own. Deeper folders are topics. */
function foldersOf(path: string): string[] {
  const steps = posix.dirname(path).split('/').slice(0, 2);
  return ['', ...steps.map((_, at) => steps.slice(0, at + 1).join('/'))];
}

/** Two pages of a whole site are evidence. In one of its folders they may be chance. */
const leastPages = (folder: string): number => (folder === '' ? 2 : 5);

export class CommonWords {
  /** For each folder, how many pages it has, and how many of them have each `KIND:TEXT`. */
  private readonly folders = new Map<string, { pages: number; counts: Map<string, number> }>();

  learn(path: string, head: Head): void {
    const { title } = head;
    if (title === '') return;
    const keys = new Set([
      `title:${title}`,
      // A home page's title is often the name alone.
      ...[title, ...affixesOf(title).map(({ name }) => name)].map((name) => `name:${name}`),
      ...SUMMARIES.map((name) => `${name}:${metaNamed(head, name)[0]}`),
    ]);
    for (const folder of foldersOf(path)) {
      const known = remembered(this.folders, folder, () => ({ pages: 0, counts: new Map<string, number>() }));
      known.pages++;
      for (const key of keys) known.counts.set(key, (known.counts.get(key) ?? 0) + 1);
    }
  }

  /** What the page's own `heading` also says is never removed. A title that every page has gives way to the heading. */
  withoutSiteName(head: Head, path: string, heading: string): string {
    const { title } = head;
    if (heading !== '' && this.isCommon(`title:${title}`, path)) return heading;
    const declared = metaNamed(head, 'og:site_name', 'application-name');
    const siteName = affixesOf(title)
      .filter(({ text, rest }) => rest !== '' && !heading.includes(text))
      .find(({ name }) => declared.includes(name) || this.isCommon(`name:${name}`, path));
    return siteName?.rest ?? title;
  }

  /** The page's description and keywords, unless they are the site's. */
  ownSummaries(head: Head, path: string): JsonObject {
    const summaries = SUMMARIES.map((name) => [name, metaNamed(head, name)[0]]);
    return Object.fromEntries(summaries.filter(([name, text]) => text && !this.isCommon(`${name}:${text}`, path)));
  }

  private isCommon(key: string, path: string): boolean {
    return foldersOf(path).some((folder) => {
      const { pages = 0, counts } = this.folders.get(folder) ?? {};
      const count = counts?.get(key) ?? 0;
      return count >= leastPages(folder) && count > pages / 2;
    });
  }
}
