/** Turns an index's languages and versions into what a visitor can choose, and finds the page's own among them. */
import type { Dimension } from './editions.ts';

export interface Choice {
  readonly label: string;
  /** Several, where they mean the same. */
  readonly values: readonly string[];
}

interface Rules {
  /** In the order of a menu. */
  list(values: readonly string[]): Choice[];
  closest(choices: readonly Choice[], wanted: string): Choice | undefined;
  /** What the page says of itself, the likeliest first. */
  ofPage(): string[];
}

export const RULES: Readonly<Record<Dimension, Rules>> = {
  lang: {
    list(values) {
      const alike = new Map<string, string[]>();
      for (const tag of values) alike.set(inFull(tag), [...(alike.get(inFull(tag)) ?? []), tag]);
      return [...alike.values()].map((tags) => ({ label: ownName(tags[0]), values: tags })).sort(byLabel);
    },
    closest(choices, wanted) {
      // Failing the region, the script will do; and failing that, the language.
      for (const parts of [Infinity, 2, 1]) {
        const start = (tag: string): string => inFull(tag).split('-').slice(0, parts).join();
        const choice = choices.find(({ values }) => start(values[0]) === start(wanted));
        if (choice) return choice;
      }
      return undefined;
    },
    ofPage: () => [...metas('skerry:lang'), document.documentElement.lang, ...metas('docsearch:language')],
  },
  version: {
    list: (values) => values.map((label) => ({ label, values: [label] })).sort((a, b) => byLabel(b, a)),
    closest: (choices, wanted) => choices.find(({ label }) => label === wanted),
    ofPage: () => metas('skerry:version', 'docsearch:version', 'version', 'readthedocs-version-slug'),
  },
};

/** The names are those that `skerry index` reads. */
const metas = (...names: string[]): string[] =>
  names.flatMap((name) => document.querySelector<HTMLMetaElement>(`meta[name="${name}" i]`)?.content ?? []);

const byLabel = (a: Choice, b: Choice): number => a.label.localeCompare(b.label, undefined, { numeric: true });

/** With its likely script and region, so that `en` and `en-us` are one language, and `zh` and `zh-tw` are two. */
function inFull(tag: string): string {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-')).maximize().baseName;
  } catch {
    return tag;
  }
}

/** As its speakers write it, since they are the ones who look for it. */
function ownName(tag: string): string {
  try {
    const name = new Intl.DisplayNames([tag], { type: 'language', fallback: 'none' }).of(tag);
    return name?.replace(/^./, (first) => first.toLocaleUpperCase(tag)) ?? tag;
  } catch {
    return tag;
  }
}
