/** The console. Its address has `method`, `path` and `body`, and opening it sends nothing: a link could hold a DELETE. */
import { type Child, fill, html } from '../../common/dom.ts';
import { Latest } from '../../common/latest.ts';
import { linkTo } from '../parts/address.ts';
import { byteSize, since } from '../parts/format.ts';
import { responseText } from '../parts/json-text.ts';
import type { View } from '../parts/view.ts';
import { card, hint, problem, VERBATIM } from '../parts/widgets.ts';
import { asCurl, sendRequest, type TypedRequest, withProfile } from './request.ts';
import { type Profile, waterfall } from './waterfall.ts';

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

export const consoleView: View = ({ api, address, index, signal }) => {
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
  const answer = html('div', {}, hint('Send the request to see its response. Ctrl+Enter or ⌘+Enter does too.'));
  const reads = html('div', {}, hint('A search’s reads from the bucket appear here.'));
  const requests = new Latest((error) => {
    fill(answer, problem(error));
    fill(reads);
  }, signal);

  const send = (event: Event): void => {
    event.preventDefault();
    fill(answer, html('div', { class: 'summary' }, html('progress', { 'aria-label': 'Waiting' })));
    requests.run(async (signal) => {
      const start = performance.now();
      const response = await sendRequest(api, api.hasTenantKey ? typed() : withProfile(typed()), signal);
      const text = await response.text();
      const isJson = text !== '' && /^application\/json/.test(response.headers.get('content-type') ?? '');
      const { profile, timed_out }: { profile?: Partial<Profile>; timed_out?: boolean } = isJson
        ? JSON.parse(text)
        : {};
      fill(answer, statusLine(response, text, since(start), timed_out), text && responseText(text, isJson));
      fill(
        reads,
        profile?.cost && profile.reads
          ? waterfall(profile as Profile)
          : hint(
              `This response has no profile. A search has one${api.hasTenantKey ? ', but not with a tenant key' : ''}.`,
            ),
      );
    });
  };
  const copy = async (): Promise<void> => {
    try {
      fill(copied, await copyCommand(asCurl(api, typed())));
    } catch (error) {
      fill(copied, problem(error as Error));
    }
  };
  const input = (): void => {
    address.replace({ ...typed() });
    fill(copied);
  };
  const keydown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) send(event);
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
      html('button', { class: 'primary' }, 'Send'),
      html('button', { type: 'button', click: copy }, 'Copy as curl'),
      html('span', { class: 'links' }, 'Try', links),
    ),
    copied,
  );
  return html(
    'div',
    { class: 'console' },
    html('div', { class: 'pair' }, card('Request', form), card('Response', answer)),
    card('Bucket reads', reads),
  );
};

function statusLine(
  { status, statusText, ok, headers }: Response,
  text: string,
  time: string,
  isPartial = false,
): Child {
  const badge = html('span', { class: ok ? 'badge good' : 'badge error' }, `${status} ${statusText}`.trim());
  const warning = headers.get('warning');
  return [
    html(
      'div',
      { class: 'summary', role: 'status' },
      badge,
      isPartial && html('span', { class: 'badge warning' }, 'Partial: out of time'),
      html('span', {}, time),
      html('span', {}, byteSize(new Blob([text]).size)),
    ),
    warning !== null && hint(`Warning: ${warning}`),
  ];
}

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
