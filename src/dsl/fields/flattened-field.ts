/** Term-level queries on a key of a `flattened` field, whose terms lie among those of the other keys, behind a prefix. */

import type { TermBound, TermSelector } from '../../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { FlattenedField } from '../../../schema/fields/field.ts';
import { prefixRange, withPrefix } from '../../../schema/types/flattened.ts';
import { selectorTest } from '../../plan/selector-test.ts';
import type { Expansion } from '../../plan/statistics.ts';

/** Selects the terms of the key whose values `selector` selects. */
export function underKey({ prefix }: FlattenedField, selector: TermSelector, meter: Meter): TermSelector {
  if (prefix === '') return selector;
  const bytes = toUtf8(prefix);
  if (selector.type === 'list') {
    meter.spend(selector.terms.length * bytes.length * COST.character);
    return { type: 'list', terms: selector.terms.map((term) => withPrefix(bytes, term)) };
  }
  const whole = prefixRange(prefix);
  if (selector.type === 'range' && selector.filter === undefined) {
    const moved = (bound: TermBound | undefined): TermBound | undefined =>
      bound && { ...bound, term: withPrefix(bytes, bound.term) };
    return { type: 'range', lower: moved(selector.lower) ?? whole.lower, upper: moved(selector.upper) ?? whole.upper };
  }
  const selects = selectorTest(selector, meter);
  const filter = (term: Uint8Array): boolean => {
    meter.spend(term.length * COST.automatonStep);
    return selects(term.subarray(bytes.length));
  };
  return { ...whole, filter };
}

export function expansionUnderKey(field: FlattenedField, expansion: Expansion, meter: Meter): Expansion {
  const { name, selector, closeness } = expansion;
  const { length } = toUtf8(field.prefix);
  return {
    field: field.termsField,
    name: field.prefix + name,
    selector: underKey(field, selector, meter),
    closeness: closeness && ((term) => closeness(term.subarray(length))),
  };
}
