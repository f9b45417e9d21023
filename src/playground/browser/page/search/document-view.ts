/** One document, for a hit that has no address of its own on the web. */
import type { Hit } from '../../common/api.ts';
import { type Child, html } from '../../common/dom.ts';
import { sourceButton, titleOf } from '../documents/hit-item.ts';
import type { Layout } from '../documents/layout.ts';
import { valuesAt, webAddress } from '../documents/source-values.ts';
import { number } from '../parts/format.ts';
import type { ViewContext } from '../parts/view.ts';
import { card, emptyState, hint } from '../parts/widgets.ts';

/** More would freeze the page. */
const MOST_CHARACTERS = 200_000;
const MOST_SECTIONS = 200;

export async function documentView(context: ViewContext, index: string, layout: Layout): Promise<Child> {
  const { api, address, signal } = context;
  const back = html('a', { href: address.linkWith({ doc: '', in: '' }) }, address.has('q') ? '← Results' : '← Search');
  const query = { ids: { values: [address.get('doc')] } };
  const hit = (await api.search(address.get('in') || index, { query }, signal)).hits.hits.at(0);
  if (!hit) {
    const why = `${index} has no ${address.get('doc')} that you may read. It may have been deleted.`;
    return emptyState('This document cannot be shown', html('p', {}, why), back);
  }
  const { isSite } = layout.fields;
  const json = html('div', { hidden: true });
  const title = html('h2', { tabindex: -1, 'data-main': true }, titleOf(hit, layout));
  const head = html('div', { class: 'hit-head' }, title, sourceButton(hit, context, json));
  const body = isSite ? section(hit) : fieldList(hit);
  const others = isSite && (await sectionsBeside(hit, context));
  scrollTo(0, 0);
  return html('div', { class: 'document' }, back, html('article', { class: 'card' }, head, json, body), others);
}

function shortened(text: string): Child {
  const rest = text.length - MOST_CHARACTERS;
  const lines = text.slice(0, MOST_CHARACTERS).split('\n');
  return [
    lines.map((line) => html('p', {}, line)),
    rest > 0 && hint(`Cut short: ${number(rest)} more characters follow.`),
  ];
}

function fieldList({ _source = {} }: Hit): Child {
  const rows = Object.entries(_source).flatMap(([name, value]) => {
    const text = valuesAt(value, '').join(', ');
    return text === '' ? [] : [html('dt', {}, name), html('dd', {}, shortened(text))];
  });
  return rows.length > 0 ? html('dl', {}, rows) : hint('The index keeps no fields of this document.');
}

function section({ _source }: Hit): Child {
  const [url] = valuesAt(_source, 'url');
  const address = webAddress(_source);
  const origin = address
    ? html('a', { href: address.href }, `Open at ${address.host}`)
    : [
        'This is the indexed text of ',
        html('code', {}, url),
        '. Index the site with --base-url, and hits open its pages.',
      ];
  return [html('div', { class: 'prose' }, shortened(valuesAt(_source, 'content').join('\n'))), hint(origin)];
}

async function sectionsBeside(hit: Hit, { api, address, signal }: ViewContext): Promise<Child> {
  const [page] = (valuesAt(hit._source, 'url')[0] ?? '').split('#');
  const query = { bool: { should: [{ term: { url: page } }, { prefix: { url: `${page}#` } }] } };
  const request = { query, sort: ['_doc'], size: MOST_SECTIONS, _source: ['heading'] };
  const { hits } = (await api.search(hit._index, request, signal)).hits;
  const links = hits.map(({ _id, _source }) => {
    const attributes = { href: address.linkWith({ doc: _id }), 'aria-current': _id === hit._id && 'true' };
    return html('li', {}, html('a', attributes, valuesAt(_source, 'heading').join(', ') || _id));
  });
  return links.length > 1 && card('On this page', html('ol', {}, links));
}
