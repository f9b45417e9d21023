/** Elasticsearch's simple patterns for names: `*` stands for any run of characters, and nothing else is special. */
import { COST } from './costs.ts';
import type { Meter } from './meter.ts';

export type NameTest = (name: string) => boolean;

/** For a pattern of the operator's, as in a setting or a mapping. Those of a request go through `anyGlob`. */
export const matchesGlob = (pattern: string, name: string): boolean =>
  pattern.includes('*') ? matchesPieces(piecesOf(pattern), name) : pattern === name;

/** Compiles the patterns once. The test that it gives reports its own work. */
export function anyGlob(patterns: readonly string[], meter: Meter): NameTest {
  const exact = new Set<string>();
  const globs: string[][] = [];
  for (const pattern of patterns) {
    meter.spend(COST.mapEntry + pattern.length * COST.character);
    if (pattern.includes('*')) globs.push(piecesOf(pattern));
    else exact.add(pattern);
  }
  return (name) => {
    meter.spend(COST.hashProbe + globs.length * (COST.globMatch + name.length * COST.nativeByte));
    return exact.has(name) || globs.some((pieces) => matchesPieces(pieces, name));
  };
}

/** No inner piece is empty, so a match takes no more steps than the name has characters. */
const piecesOf = (pattern: string): string[] => pattern.split(/\*+/);

function matchesPieces(pieces: readonly string[], name: string): boolean {
  const first = pieces[0];
  const last = pieces[pieces.length - 1];
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  // Taking each piece as early as possible leaves the most room for the rest, so nothing is ever retried.
  let at = first.length;
  for (let i = 1; i < pieces.length - 1; i++) {
    const found = name.indexOf(pieces[i], at);
    if (found < 0) return false;
    at = found + pieces[i].length;
  }
  return at <= name.length - last.length;
}
