import { type Child, html } from '../../common/dom.ts';
import { hint } from '../parts/widgets.ts';
import { visible } from './labels.ts';

export type Grams =
  | { readonly accelerated: true; readonly query: string }
  | { readonly accelerated: false; readonly refused?: true; readonly reason: string };

/** The trigrams by which a regex search would pick the text to read. */
export function gramsReport(grams: Grams): Child {
  if (!grams.accelerated && grams.refused) {
    return [html('p', {}, html('span', { class: 'badge error' }, 'A search refuses it')), hint(grams.reason)];
  }
  if (!grams.accelerated) {
    return [
      html('p', {}, html('span', { class: 'badge warning' }, 'Full scan')),
      hint(`A regex search reads all the text, since ${grams.reason}.`),
    ];
  }
  // The query is JSON strings, joined by AND, OR and parentheses.
  const parts = grams.query
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, at) => (at % 2 ? html('code', {}, visible(JSON.parse(part))) : part.toLowerCase()));
  return [
    html('p', {}, html('span', { class: 'badge good' }, 'Uses the index')),
    html('p', { class: 'grams' }, parts),
    hint('A regex search for the pattern as written reads only the text that has these.'),
  ];
}
