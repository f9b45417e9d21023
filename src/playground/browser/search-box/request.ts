/** The body of the box's searches. It needs no DOM, so that a benchmark can send just what the box does. */
import { HIGHLIGHTING } from '../common/highlight-options.ts';

/** Keeps the documents that have one of the values, and those without the field, which belong to every choice. */
export interface Filter {
  readonly field: string;
  readonly values: readonly string[];
}

/** Snippets are much of a search's cost, and most visitors never look beyond the first few. */
const FIRST_HITS = 10;
const LATER_HITS = 20;
const SNIPPET_LENGTH = 140;

/** `from` is the number of hits that the box already has. */
export function searchRequest(text: string, filters: readonly Filter[] = [], from = 0) {
  // This spares the server the stemmers of the site's other languages.
  const language = filters.find(({ field }) => /^lang\b/.test(field))?.values[0];
  const instant = { instant: { query: text, language } };
  return {
    query: filters.length > 0 ? { bool: { must: instant, filter: filters.map(filterQuery) } } : instant,
    from,
    size: from === 0 ? FIRST_HITS : LATER_HITS,
    track_total_hits: false,
    _source: ['url', 'title', 'heading', 'lang', 'version'],
    highlight: {
      ...HIGHLIGHTING,
      fields: {
        title: { number_of_fragments: 0 },
        heading: { number_of_fragments: 0 },
        content: { number_of_fragments: 1, fragment_size: SNIPPET_LENGTH, no_match_size: SNIPPET_LENGTH },
      },
    },
  };
}

function filterQuery({ field, values }: Filter): object {
  // Unlike `terms`, this also suits a field that an index has as text or as a number.
  const matches = values.map((query) => ({ match: { [field]: { query, operator: 'and', lenient: true } } }));
  return { bool: { should: [...matches, { bool: { must_not: { exists: { field } } } }] } };
}
