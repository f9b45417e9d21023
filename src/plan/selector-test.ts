import { compareBytes } from '../../base/bytes/arrays.ts';
import { acceptsBytes, type TermBound, type TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';

/** Whether a selector selects a term, for text that is in no dictionary. The test does not keep the bytes. */
export function selectorTest(selector: TermSelector, meter: Meter): (term: Uint8Array) => boolean {
  if (selector.type === 'automaton') return (term) => acceptsBytes(selector.automaton, term);
  if (selector.type === 'list') {
    meter.spend(selector.terms.length * COST.mapEntry);
    const keys = new Set(selector.terms.map(byteKey));
    const lengths = new Set(selector.terms.map(({ length }) => length));
    return (term) => lengths.has(term.length) && keys.has(byteKey(term));
  }
  const { lower, upper, filter } = selector;
  return (term) => isInside(term, lower, 1) && isInside(term, upper, -1) && (filter?.(term) ?? true);
}

const isInside = (term: Uint8Array, bound: TermBound | undefined, side: 1 | -1): boolean =>
  bound === undefined || side * compareBytes(term, bound.term) >= (bound.inclusive ? 0 : 1);
