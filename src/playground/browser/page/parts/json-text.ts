/** Shows JSON from its text and not from a parsed value, so that long numbers keep their digits. */
import { type Child, html } from '../../common/dom.ts';
import { number } from './format.ts';
import { hint } from './widgets.ts';

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(:)?|\{\}|\[\]|[{}[\],]|[^\s{}[\],"]+/g;
/** More would freeze the page. */
const MAX_CHARACTERS = 200_000;

/** Takes any text, and lays it out if it is JSON. */
export function responseText(text: string, isJson: boolean): Child {
  const content = isJson ? layOut(text) : text.slice(0, MAX_CHARACTERS);
  return [
    html('pre', { class: 'json', tabindex: 0 }, content),
    text.length > MAX_CHARACTERS && hint(`Cut short: the whole has ${number(text.length)} characters.`),
  ];
}

function layOut(text: string): DocumentFragment {
  const parts = new DocumentFragment();
  let depth = 0;
  const newLine = (change: number): string => {
    depth += change;
    return `\n${'  '.repeat(depth)}`;
  };
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(TOKEN)) {
    if (index > MAX_CHARACTERS) break;
    if (colon) parts.append(html('span', { class: 'name' }, string), ': ');
    else if (string) parts.append(html('span', { class: 'string' }, string.slice(0, MAX_CHARACTERS - index)));
    else if (token === '{' || token === '[') parts.append(token + newLine(1));
    else if (token === '}' || token === ']') parts.append(newLine(-1) + token);
    else if (token === ',') parts.append(token + newLine(0));
    else parts.append(html('span', { class: 'literal' }, token));
  }
  return parts;
}
