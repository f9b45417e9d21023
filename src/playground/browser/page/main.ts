/** The page's frame: its tabs, the choice of index, the key, and the view that the URL names. */
import { Api, ApiError } from '../common/api.ts';
import { fill, html } from '../common/dom.ts';
import { Latest } from '../common/latest.ts';
import { codeView } from './code/code-view.ts';
import { readSourceIndex } from './code/source/source-index.ts';
import { consoleView } from './console/console-view.ts';
import { type IndexChoice, listIndexes } from './indexes.ts';
import { askForKey, keyForm, storedKey } from './key.ts';
import { Address, linkTo } from './parts/address.ts';
import { Attempts } from './parts/attempts.ts';
import type { View } from './parts/view.ts';
import { emptyState, select } from './parts/widgets.ts';
import { searchView } from './search/search-view.ts';
import { workbenchView } from './workbench/workbench-view.ts';

const VIEWS = new Map<string, { readonly title: string; readonly build: View }>([
  ['search', { title: 'Search', build: searchView }],
  ['code', { title: 'Code', build: codeView }],
  ['regex', { title: 'Regex workbench', build: workbenchView }],
  ['console', { title: 'Console', build: consoleView }],
]);

/** The parts of an address that mean nothing in another index. */
const OF_ONE_INDEX = { field: '', filter: '', show: '', page: '', doc: '', file: '', in: '', lines: '' };

/** The page is at the API's root, wherever that is mounted. */
const BASE = `${location.origin}${location.pathname.replace(/\/?$/, '/')}`;

const [tabs, session, main] = ['nav', '.session', 'main'].map(
  (selector) => document.querySelector(selector) as HTMLElement,
);
/** So that a tab leads back to where it was left. */
const lastAddresses = new Map<string, Address>();
const navigations = new Attempts(handleFailure);
const refreshes = new Latest(() => {});
let api = new Api(BASE, storedKey());
let indexes: readonly IndexChoice[] | undefined;

async function showView(signal: AbortSignal): Promise<void> {
  const address = new Address(location.hash);
  const view = VIEWS.get(address.view);
  if (!view) return location.replace(await firstView(address, signal));
  document.title = `${view.title} · Skerry`;
  lastAddresses.set(address.view, address);
  main.inert = true; // the view that is being left no longer answers
  showFrame(address);
  indexes ??= await listIndexes(api, signal);
  const index = address.get('index') || indexes.at(0)?.name;
  address.replace({ index });
  showFrame(address);
  fill(main, await view.build({ api, address, index, signal, askIfRefused, refreshIndexes }));
  main.inert = false;
  const isChoosingIndex = document.activeElement?.id === 'index';
  if (!isChoosingIndex && matchMedia('(pointer: fine)').matches) focusMainField();
}

/** Where an address that names no view leads: source files open in the code view. */
async function firstView(address: Address, signal: AbortSignal): Promise<string> {
  showFrame(address);
  indexes ??= await listIndexes(api, signal);
  const index = address.get('index') || indexes.at(0)?.name;
  const isSource = index !== undefined && (await readSourceIndex(api, index, signal)).sources.length > 0;
  return address.linkWith({}, isSource ? 'code' : 'search');
}

function showFrame(address: Address): void {
  const index = address.get('index');
  const links = [...VIEWS].map(([name, { title }]) => {
    const isCurrent = name === address.view;
    const last = lastAddresses.get(name);
    const href =
      last?.linkWith(last.get('index') === index ? {} : { ...OF_ONE_INDEX, index }) ?? linkTo(name, { index });
    const click = (event: Event) => isCurrent && event.preventDefault();
    return html('a', { id: `tab-${name}`, href, 'aria-current': isCurrent && 'page', click }, title);
  });
  fill(tabs, links);

  const choices = new Map(indexes?.map(({ name, label }) => [name, label]));
  if (index && !choices.has(index)) choices.set(index, index);
  const choose = (index: string) => location.assign(address.linkWith({ ...OF_ONE_INDEX, index }));
  fill(
    session,
    choices.size > 0 && select('index', 'Index', [...choices], index, choose),
    html(
      'button',
      { id: 'key', type: 'button', click: () => askForKey(BASE, changeKey) },
      api.key ? 'Change key' : 'Add key',
    ),
  );
}

/** If this fails, the menu stays as it is, and the next navigation asks again. */
function refreshIndexes(): void {
  indexes = undefined;
  refreshes.run(async (signal) => {
    indexes = await listIndexes(api, signal);
    const address = lastAddresses.get(new Address(location.hash).view);
    if (address) showFrame(address);
  });
}

function handleFailure(error: Error): boolean {
  main.inert = false;
  fill(main);
  return askIfRefused(error);
}

function askIfRefused(error: Error): boolean {
  if (!(error instanceof ApiError && error.status === 401)) return false;
  const why = api.key ? 'The server no longer takes the key that this tab has.' : 'This is not open to the public.';
  fill(main, emptyState('A key is needed', html('p', {}, why), keyForm(BASE, changeKey)));
  focusMainField();
  return true;
}

function changeKey(): void {
  api = new Api(BASE, storedKey());
  indexes = undefined;
  navigations.run(showView);
}

const focusMainField = (): void => main.querySelector<HTMLElement>('[data-main]')?.focus();

addEventListener('keydown', (event) => {
  if (event.key !== '/' || (event.target as Element).matches('input:not([type=checkbox]), textarea')) return;
  event.preventDefault();
  focusMainField();
});
main.before(navigations.element);
addEventListener('popstate', () => navigations.run(showView));
navigations.run(showView);
