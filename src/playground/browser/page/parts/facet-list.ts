/** One facet's values, as boxes to tick. */
import { type Child, html } from '../../common/dom.ts';
import { number } from './format.ts';
import { checkbox } from './widgets.ts';

export const FIRST_VALUES = 8;
/** Each "Show more" multiplies the values shown by this. */
export const GROWTH = 5;

export interface FacetValue {
  /** By which the focus finds its box again. */
  readonly id: string;
  readonly value: string;
  /** Undefined if it is not known. */
  readonly documents: number | undefined;
  readonly isTicked: boolean;
  readonly toggle: (isTicked: boolean) => void;
}

/** `button` shows more values, or fewer. A facet without values is not shown. */
export function facetList(title: Child, values: readonly FacetValue[], button: Child): Child {
  const boxes = values.map(({ id, value, documents, isTicked, toggle }) => {
    const label = [
      html('span', { class: 'value', title: value }, value || '(empty)'),
      documents !== undefined && html('span', { class: 'count' }, number(documents)),
    ];
    return checkbox(id, label, isTicked, toggle);
  });
  return boxes.length > 0 && html('fieldset', {}, html('legend', {}, title), html('div', {}, boxes, button));
}
