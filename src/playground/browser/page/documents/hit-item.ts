/** What to ask about each hit, and how it is shown. */
import type { Hit } from '../../common/api.ts';
import { type Child, fill, html } from '../../common/dom.ts';
import { HIGHLIGHTING } from '../../common/highlight-options.ts';
import { hasMarks, marked } from '../../common/highlights.ts';
import { linkTo } from '../parts/address.ts';
import { Attempts } from '../parts/attempts.ts';
import { responseText } from '../parts/json-text.ts';
import type { ViewContext } from '../parts/view.ts';
import { isText } from './fields.ts';
import type { Layout } from './layout.ts';
import { valuesAt, webAddress } from './source-values.ts';

const USUAL_DETAILS = 6;
const SNIPPET_LENGTH = 180;
const SNIPPET_LEAD = 90;

export const shownFields = ({ titles, details }: Layout): string[] => ['url', ...titles, ...details];

/** Long text comes as snippets, never whole. */
export function hitRequest(layout: Layout): object {
  const { fields, titles, details, texts } = layout;
  const snippet = { number_of_fragments: 2, fragment_size: SNIPPET_LENGTH, no_match_size: SNIPPET_LENGTH };
  const shortTexts = fields.own.filter((field) => isText(field) && field.searchable && details.includes(field.name));
  const highlighted = [
    ...[...titles, ...shortTexts.map(({ name }) => name)].map((name) => [name, { number_of_fragments: 0 }]),
    ...texts.map((name) => [name, snippet]),
  ];
  return { _source: shownFields(layout), highlight: { ...HIGHLIGHTING, fields: Object.fromEntries(highlighted) } };
}

export interface Shown {
  /** What was searched for. A detail that equals one of its words is shown, however far down the list it is. */
  readonly typed?: string;
  /** In place of the snippets. */
  readonly lines?: Child;
}

export function hitItem(
  hit: Hit,
  layout: Layout,
  context: ViewContext,
  { typed = '', lines }: Shown = {},
): HTMLElement {
  const source = html('div', { hidden: true });
  const title = html('h3', {}, html('a', { href: linkOf(hit, layout, context) }, titleOf(hit, layout)));
  return html(
    'li',
    { class: lines ? 'hit with-lines' : 'hit' },
    html('div', { class: 'hit-head' }, title, sourceButton(hit, context, source)),
    lines ?? snippets(hit, layout),
    detailsOf(hit, layout, typed),
    source,
  );
}

function linkOf({ _index, _id, _source, matching_lines }: Hit, { fields }: Layout, context: ViewContext): string {
  const { address, index } = context;
  const own = _index === index ? undefined : _index;
  if (fields.isSourceTree) {
    const lines = matching_lines?.content?.lines.at(0)?.number.toString();
    return linkTo('code', { index, in: own, file: _id, lines });
  }
  const place = { doc: _id, in: own };
  return (
    webAddress(_source)?.href ??
    (address.view === 'search' ? address.linkWith(place) : linkTo('search', { index, ...place }))
  );
}

export function titleOf({ _id, _source, highlight }: Hit, { titles }: Layout): Child {
  const plain = titles.map((name) => valuesAt(_source, name).join(', '));
  const steps = titles.flatMap((name, at) =>
    plain[at] && plain[at] !== plain[at + 1] ? [highlight?.[name]?.join(', ') ?? plain[at]] : [],
  );
  const last = steps.pop() ?? _id;
  return [steps.map((step) => html('span', { class: 'crumb' }, marked(step), ' › ')), marked(last)];
}

/** The fields that matched, and the start of the first that has any text. */
function snippets({ highlight = {} }: Hit, { texts }: Layout): Child {
  const present = texts.filter((name) => highlight[name]);
  const shown = present.filter((name, at) => at === 0 || highlight[name].some(hasMarks));
  return shown.map((name) => {
    const fragments = highlight[name].map((fragment, at) => [at > 0 && ' · ', marked(fragment, SNIPPET_LEAD)]);
    return html('p', { class: 'snippet' }, name !== texts[0] && html('b', {}, name), fragments);
  });
}

function detailsOf({ _source, highlight = {} }: Hit, { details, constants }: Layout, typed: string): Child {
  const words = [typed, ...typed.split(/\s+/)].map((word) => word.toLowerCase());
  const present = details.map((name) => ({ name, values: valuesAt(_source, name).filter(Boolean) }));
  const chips = present
    .filter(({ values }) => values.length > 0)
    .flatMap(({ name, values }, at) => {
      const isTyped = (value: string): boolean => words.includes(value.toLowerCase());
      const isUsual = at < USUAL_DETAILS && !constants.includes(name);
      if (!isUsual && !highlight[name] && !values.some(isTyped)) return [];
      const parts =
        highlight[name]?.map((fragment) => marked(fragment)) ??
        values.map((value) => (isTyped(value) ? html('mark', {}, value) : value));
      return html(
        'span',
        { title: values.join(', ') },
        html('b', {}, name),
        parts.map((part, n) => [n > 0 && ', ', part]),
      );
    });
  return chips.length > 0 && html('p', { class: 'details' }, chips);
}

/** Fetches the whole document into `panel` when it is asked for. */
export function sourceButton({ _index, _id }: Hit, context: ViewContext, panel: HTMLElement): HTMLElement {
  const loads = new Attempts(context.askIfRefused, context.signal);
  const load = async (signal: AbortSignal): Promise<void> => {
    // By a body, since a browser would take an id of ".." in a path for a step up.
    const path = `${encodeURIComponent(_index)}/_mget?filter_path=docs._id,docs._source`;
    const text = await context.api.text(path, { ids: [_id] }, signal);
    fill(panel, responseText(text.replace(/^\{"docs":\[|\]\}$/g, ''), true));
  };
  const click = (): void => {
    panel.hidden = !panel.hidden;
    button.ariaExpanded = String(!panel.hidden);
    if (panel.hidden) return;
    fill(panel, loads.element);
    loads.run(load);
  };
  const button = html('button', { type: 'button', class: 'link', 'aria-expanded': 'false', click }, 'JSON');
  return button;
}
