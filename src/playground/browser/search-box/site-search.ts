/** Searches an index of `url`, `title`, `heading` and `content`, which is what `skerry index` makes of a site. */
import type { Api, Hit } from '../common/api.ts';
import { html, safeLink } from '../common/dom.ts';
import { HIGHLIGHTING, marked } from '../common/highlights.ts';
import { searchWords } from '../common/word-search.ts';
import type { Suggestions } from './combobox.ts';

/** A page's first section has its title as its heading too, and so comes before the others. */
const FIELDS = ['title^2', 'heading^3', 'content', 'title.stems^2', 'heading.stems^3', 'content.stems'];
const SNIPPET_LENGTH = 140;
const SNIPPET_LEAD = 50;

const REQUEST = {
  size: 8,
  track_total_hits: false,
  _source: ['url', 'title', 'heading'],
  highlight: {
    ...HIGHLIGHTING,
    fields: {
      title: { matched_fields: ['title.stems'], number_of_fragments: 0 },
      heading: { matched_fields: ['heading.stems'], number_of_fragments: 0 },
      content: {
        matched_fields: ['content.stems'],
        number_of_fragments: 1,
        fragment_size: SNIPPET_LENGTH,
        no_match_size: SNIPPET_LENGTH,
      },
    },
  },
};

export async function findPages(api: Api, index: string, text: string, signal: AbortSignal): Promise<Suggestions> {
  const search = (query: object) => api.search(index, { ...REQUEST, query }, signal);
  const { response, isApproximate } = await searchWords(text, FIELDS, search);
  return { links: response.hits.hits.map(pageLink), isApproximate };
}

function pageLink({ _id, _source = {}, highlight = {} }: Hit): HTMLAnchorElement {
  const { url, title, heading } = _source;
  const shown = (field: string) => marked(highlight[field]?.[0] ?? String(_source[field] ?? _id));
  const isSection = heading !== undefined && heading !== title;
  return html(
    'a',
    { href: safeLink(url) },
    isSection && title !== undefined && html('span', { class: 'page' }, shown('title')),
    html('span', { class: 'heading' }, shown(isSection ? 'heading' : 'title')),
    highlight.content && html('span', { class: 'snippet' }, marked(highlight.content[0], SNIPPET_LEAD)),
  );
}
