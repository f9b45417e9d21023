/** Searches with the `fvh` highlighter. */
import { isDeepStrictEqual } from 'node:util';
import { word, words } from './corpus.js';

/**
 * Lucene marks those terms of a pattern or a list that its field has in the index, each with its own tags. So these
 * clauses are on the highlighted field, and a search has either patterns or several tags.
 */
function clause(random, field, hasPatterns) {
  const searched = random.chance(0.7) ? field : 'prose.en';
  const boost = random.options(0.3, { boost: [0.5, 4] });
  const exact = [
    () => ({ match: { [searched]: { query: words(random, 1, 3), ...boost } } }),
    () => ({ match_phrase: { [searched]: { query: words(random, 2, 3), ...boost } } }),
    () => ({ match_phrase: { [searched]: { query: words(random, 2, 3), slop: random.integer(1, 3), ...boost } } }),
    () => ({ terms: { [field]: [word(random), word(random)], ...boost } }),
  ];
  const patterns = [
    () => ({ prefix: { [field]: { value: word(random).slice(0, 2), ...boost } } }),
    () => ({ match_phrase_prefix: { [field]: `${word(random)} ${word(random).slice(0, 2)}` } }),
  ];
  return random.pick(hasPatterns ? [...exact, ...patterns] : exact)();
}

export const fvhRequest = (random) => {
  const field = random.pick(['prose', 'prose', 'notes']);
  const hasPatterns = random.chance(0.4);
  const options = random.options(0.35, {
    fragment_size: [10, 18, 25, 40, 70],
    number_of_fragments: [0, 1, 2],
    fragment_offset: [0, 3, 12],
    phrase_limit: [1, 3],
    no_match_size: [5, 30, 300],
    require_field_match: [false],
    boundary_max_scan: [0, 3],
  });
  // With these, Lucene's fragments run on into the neighbouring values.
  const ofOneValue = random.options(0.3, {
    order: ['score'],
    boundary_scanner: ['sentence', 'word', 'chars'],
    boundary_chars: ['.!', ','],
    matched_fields: [['prose', 'prose.en'], ['prose.en']],
  });
  if (field === 'notes') delete options.boundary_max_scan;
  // Two fields that match at one place are merged in the order of a hash set, which decides the tags.
  const hasOneTag = hasPatterns || (field === 'prose' && ofOneValue.matched_fields?.length === 2);
  const tags = hasOneTag ? {} : { pre_tags: ['<a>', '<b>', '<c>'], post_tags: ['</x>', '</y>'] };
  return {
    query: { bool: { should: random.list(1, 3, () => clause(random, field, hasPatterns)) } },
    highlight: { type: 'fvh', ...tags, fields: { [field]: { ...options, ...(field === 'prose' && ofOneValue) } } },
    sort: ['serial'],
    size: 20,
    _source: false,
  };
};

export async function compareHighlights(body, { hits: expected }, skerry) {
  const { status, body: answer } = await skerry.search(body);
  if (status !== 200) return `Skerry answers ${status} ${JSON.stringify(answer.error?.root_cause)}`;
  const [ours, theirs] = [answer.hits, expected].map(({ hits }) =>
    hits.map(({ _id, highlight }) => ({ _id, highlight })),
  );
  if (ours.length !== theirs.length) return `${ours.length} hits, expected ${theirs.length}`;
  const at = ours.findIndex((hit, rank) => !isDeepStrictEqual(hit, theirs[rank]));
  return at < 0 ? undefined : `${JSON.stringify(ours[at])}, expected ${JSON.stringify(theirs[at])}`;
}
