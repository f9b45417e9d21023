import { posix } from 'node:path';
import { illegalArgument } from '../../../base/errors.ts';

/** A boost is a 32-bit float, and so is the score that it multiplies. */
export const isWeight = (value: unknown): value is number => typeof value === 'number' && value >= 1e-6 && value <= 1e6;

/** Release notes mention nearly everything, and are seldom the page that someone wants. */
const RELEASE_NOTES_WEIGHT = 0.6;
const RELEASE_NOTES_PATH =
  /(^|\/)(change-?_?logs?|changes|whats-?_?new|release-?_?notes|releases|release-v?\d[^/]*)(\.\w+$|\/)/i;
const RELEASE_NOTES_TITLE = /^(what['’]s new\b|change ?log$|release notes$|release v?\d)|\d release notes$/i;

const asFolder = (path: string): string => posix.join('/', path.replaceAll('\\', '/'), '/');

/** The weights of folders, or of single pages. The innermost that holds a page counts. */
export class Weights {
  readonly unmatched: Set<string>;
  private readonly innermostFirst: { given: string; folder: string; weight: number }[];

  constructor(weights: Readonly<Record<string, number>> = {}) {
    this.unmatched = new Set(Object.keys(weights));
    this.innermostFirst = Object.entries(weights)
      .map(([given, weight]) => {
        if (isWeight(weight)) return { given, folder: asFolder(given), weight };
        throw illegalArgument(`The weight of ${given} must be a number from 0.000001 to 1000000, and not ${weight}.`);
      })
      .sort((a, b) => b.folder.length - a.folder.length);
  }

  of(path: string, title: string): number {
    const holders = this.innermostFirst.filter(({ folder }) => asFolder(path).startsWith(folder));
    for (const { given } of holders) this.unmatched.delete(given);
    return (
      holders[0]?.weight ??
      (RELEASE_NOTES_PATH.test(path) || RELEASE_NOTES_TITLE.test(title) ? RELEASE_NOTES_WEIGHT : 1)
    );
  }
}
