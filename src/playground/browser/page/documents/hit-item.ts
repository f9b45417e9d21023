/** What to ask about each hit, and how it is shown. */
import type { Api, Hit, MatchingLine } from '../../common/api.ts';
import { type Child, fill, html, safeLink } from '../../common/dom.ts';
import { HIGHLIGHTING } from '../../common/highlight-options.ts';
import { hasMarks, marked } from '../../common/highlights.ts';
import { Latest } from '../../common/latest.ts';
import type { Fields } from '../parts/fields.ts';
import { responseText } from '../parts/json-text.ts';
import { hint, problem, withMarks } from '../parts/widgets.ts';

const MAX_DETAILS = 6;
const MAX_LINES = 8;
const SNIPPET_LENGTH = 180;
const SNIPPET_LEAD = 90;

const shownDetails = (fields: Fields): string[] =>
  fields.details.filter((name) => name !== 'url').slice(0, MAX_DETAILS);

/** Long text comes as snippets or lines, never whole. */
export function hitRequest(fields: Fields, wantsLines: boolean): object {
  const _source = ['url', ...fields.titles, ...shownDetails(fields)];
  if (wantsLines) return { _source, matching_lines: { max_lines: MAX_LINES, max_line_length: 240 } };
  const snippet = { number_of_fragments: 2, fragment_size: SNIPPET_LENGTH, no_match_size: SNIPPET_LENGTH };
  const highlighted = [
    ...fields.titles.map((name) => [name, { number_of_fragments: 0 }]),
    ...fields.texts.map((name) => [name, snippet]),
  ];
  return { _source, highlight: { ...HIGHLIGHTING, fields: Object.fromEntries(highlighted) } };
}

export function hitItem(hit: Hit, fields: Fields, api: Api): HTMLElement {
  const href = safeLink(hit._source?.url);
  const title = titleOf(hit, fields);
  const details = shownDetails(fields).map((name) => {
    const value = valuesAt(hit._source, name).join(', ');
    return value && html('span', {}, html('b', {}, name), value);
  });
  const source = html('div', { hidden: true });
  return html(
    'li',
    { class: hit.matching_lines ? 'hit with-lines' : 'hit' },
    html(
      'div',
      { class: 'hit-head' },
      html('h3', {}, href ? html('a', { href }, title) : title),
      sourceButton(hit, api, source),
    ),
    hit.matching_lines ? listings(hit.matching_lines) : snippets(hit, fields),
    details.some(Boolean) && html('p', { class: 'details' }, details),
    source,
  );
}

function titleOf({ _id, _source, highlight }: Hit, { titles }: Fields): Child {
  const plain = titles.map((name) => valuesAt(_source, name).join(', '));
  const steps = titles.flatMap((name, at) =>
    plain[at] && plain[at] !== plain[at + 1] ? [highlight?.[name]?.join(', ') ?? plain[at]] : [],
  );
  const last = steps.pop() ?? _id;
  return [steps.map((step) => html('span', { class: 'crumb' }, marked(step), ' › ')), marked(last)];
}

/** The fields that matched, or else the start of the first that has any text. */
function snippets({ highlight = {} }: Hit, { texts }: Fields): Child {
  const present = texts.filter((name) => highlight[name]);
  const shown = present.filter((name, at) => at === 0 || highlight[name].some(hasMarks));
  return shown.map((name) => {
    const fragments = highlight[name].map((fragment, at) => [at > 0 && ' · ', marked(fragment, SNIPPET_LEAD)]);
    return html('p', { class: 'snippet' }, name !== texts[0] && html('b', {}, name), fragments);
  });
}

function listings(byField: NonNullable<Hit['matching_lines']>): Child {
  return Object.values(byField).map(({ lines, truncated }) => [
    html('div', { class: 'lines' }, lines.map(lineRow)),
    truncated && hint('Later lines may match too.'),
  ]);
}

function lineRow({ number, text, matches, cut }: MatchingLine): Child {
  const [isCutBefore, isCutAfter] = cut ? [cut.offset > 0, cut.offset + text.length < cut.length] : [];
  return [
    html('span', { class: 'line-number' }, String(number)),
    html('code', {}, isCutBefore && '…', withMarks(text, matches), isCutAfter && '…'),
  ];
}

/** Fetches the whole document into `panel` when it is asked for. */
function sourceButton({ _index, _id }: Hit, api: Api, panel: HTMLElement): HTMLElement {
  const load = async (signal: AbortSignal): Promise<void> => {
    // By a body, since a browser would take an id of ".." in a path for a step up.
    const text = await api.text(
      `${encodeURIComponent(_index)}/_mget?filter_path=docs._id,docs._source`,
      { ids: [_id] },
      signal,
    );
    fill(panel, responseText(text.replace(/^\{"docs":\[|\]\}$/g, ''), true));
  };
  const loads = new Latest((error) => fill(panel, problem(error)));
  const click = (): void => {
    panel.hidden = !panel.hidden;
    button.ariaExpanded = String(!panel.hidden);
    if (!panel.hidden) loads.run(load);
  };
  const button = html('button', { type: 'button', class: 'link', 'aria-expanded': 'false', click }, 'JSON');
  return button;
}

/** A dot may lead into an object or be part of a key, and there may be arrays on the way. */
function valuesAt(value: unknown, path: string): string[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path));
  if (path === '') return [typeof value === 'object' ? JSON.stringify(value) : String(value)];
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    `${path}.`.startsWith(`${key}.`) ? valuesAt(inner, path.slice(key.length + 1)) : [],
  );
}
