/** The console. Its address has `method`, `path` and `body`, and opening it sends nothing: a link could hold a DELETE. */
import { type Child, fill, html } from '../../common/dom.ts';
import { linkTo } from '../parts/address.ts';
import type { View } from '../parts/view.ts';
import { card, hint, problem, VERBATIM } from '../parts/widgets.ts';
import { asCurl, type TypedRequest } from './request.ts';
import { ResponsePanel } from './response-panel.ts';

const METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'HEAD'];

function examples(index: string | undefined): Record<string, TypedRequest> {
  const on = index === undefined ? '' : `/${index}`;
  const search = { query: { simple_query_string: { query: 'search | index' } }, size: 3 };
  return {
    Search: { method: 'POST', path: `${on}/_search`, body: JSON.stringify(search, null, 2) },
    Count: { method: 'GET', path: `${on}/_count`, body: '' },
    Mapping: { method: 'GET', path: `${on}/_mapping`, body: '' },
    Indexes: { method: 'GET', path: '/_cat/indices?v', body: '' },
  };
}

export const consoleView: View = (context) => {
  const { api, address, index } = context;
  const offered = examples(index);
  const first = address.has('path')
    ? { method: address.get('method'), path: address.get('path'), body: address.get('body') }
    : offered.Search;
  const method = html(
    'select',
    { 'aria-label': 'Method' },
    METHODS.map((name) => html('option', { selected: name === first.method }, name)),
  );
  const path = html('input', { ...VERBATIM, id: 'path', class: 'code', value: first.path, 'aria-label': 'Path' });
  const body = html(
    'textarea',
    { ...VERBATIM, id: 'body', placeholder: 'No body', 'aria-label': 'Body', 'data-main': true },
    first.body,
  );
  const typed = (): TypedRequest => ({ method: method.value, path: path.value.trim(), body: body.value });

  const copied = html('div', { role: 'status' });
  const response = new ResponsePanel(context);
  const send = (event: Event): void => {
    event.preventDefault();
    response.send(typed());
  };
  // The second click of a double one may come after a quick answer.
  const click = (event: MouseEvent) => event.detail > 1 && event.preventDefault();
  const copy = async (): Promise<void> => {
    try {
      const needsKey = api.key && hint('Set SKERRY_KEY to your key before you run it.');
      fill(copied, await copyCommand(asCurl(api, typed())), needsKey);
    } catch (error) {
      fill(copied, problem(error as Error));
    }
  };
  const input = (): void => {
    address.replace({ ...typed() });
    fill(copied);
  };
  const keydown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    if (event.repeat && event.target !== body) event.preventDefault();
    else if (!event.repeat && (event.ctrlKey || event.metaKey)) send(event);
  };

  const links = Object.entries(offered).map(([name, request]) =>
    html('a', { href: linkTo('console', { index, ...request }) }, name),
  );
  const form = html(
    'form',
    { submit: send, input, keydown },
    html('div', { class: 'row request-line' }, method, path),
    body,
    html(
      'div',
      { class: 'row' },
      html('button', { class: 'primary', click }, 'Send'),
      html('button', { type: 'button', click: copy }, 'Copy as curl'),
      html('span', { class: 'links' }, 'Try', links),
    ),
    copied,
  );
  return html(
    'div',
    { class: 'console' },
    html('div', { class: 'pair' }, card('Request', form), card('Response', response.element)),
    card('Bucket reads', response.reads),
  );
};

/** Also shows the command, since only secure pages have a clipboard, and its use may be refused. */
async function copyCommand(command: string): Promise<Child> {
  const shown = html('pre', { class: 'command' }, command);
  try {
    await navigator.clipboard.writeText(command);
    return [hint('Copied:'), shown];
  } catch {
    return [hint('The browser keeps the clipboard closed, so copy this by hand:'), shown];
  }
}
