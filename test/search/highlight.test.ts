import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Boundaries, endOfSentence, endOfWord } from '../../src/hits/highlight/boundaries.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();

const PIECES = ['ab', 'Ab', 'cd', ' ', ' ', '. ', '! ', '<b>', '&', '"', '\n', '😀', '中', '-'];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
const samples = fc.sample(texts, { seed: 59, numRuns: 150 });

beforeAll(async () => {
  const properties = {
    body: { type: 'text', copy_to: 'all', fields: { stems: { type: 'text', analyzer: 'english' } } },
    all: { type: 'text' },
    path: { type: 'wildcard' },
    sample: { type: 'text' },
  };
  await client.ok('PUT /notes', { mappings: { properties }, settings: { 'highlight.max_analyzed_offset': 500 } });
  const documents = [
    { body: 'if (a < b) { Sails = sailing(10, 200); }', path: 'src/boat.ts' },
    { body: `first ${'word '.repeat(200)}first` },
    ...samples.map((sample) => ({ sample })),
  ];
  await client.ok(
    'POST /notes/_bulk?refresh',
    documents.flatMap((document, id) => [{ index: { _id: String(id) } }, document]),
  );
});

const search = (query, fields) => client.send('POST /notes/_search', { query, size: 200, highlight: { fields } });
const highlightOf = async (query, fields) => (await search(query, fields)).body.hits.hits[0].highlight;

test('source_regex marks the text that it matches, across words', async () => {
  const query = { source_regex: { field: 'body', regex: 'a \\< b|[0-9]+' } };
  expect(await highlightOf(query, { body: { encoder: 'html' } })).toEqual({
    body: ['if (<em>a &lt; b</em>) { Sails = sailing(<em>10</em>, <em>200</em>); }'],
  });
});

test('empty matches are not marked', async () => {
  const query = {
    bool: { must: { source_regex: { field: 'body', regex: '2*' } }, filter: { ids: { values: ['0'] } } },
  };
  expect(await highlightOf(query, { body: {} })).toEqual({
    body: ['if (a < b) { Sails = sailing(10, <em>2</em>00); }'],
  });
});

test('a value of a wildcard field is marked whole', async () => {
  expect(await highlightOf({ wildcard: { path: '*boat*' } }, { path: {} })).toEqual({ path: ['<em>src/boat.ts</em>'] });
});

test('a copy_to target shows the text that was copied', async () => {
  const { all } = await highlightOf({ match: { all: 'sails' } }, { all: {} });
  expect(all).toEqual(['if (a < b) { <em>Sails</em> = sailing(10, 200); }']);
});

test('matched_fields lends a field the matches of another analyzer', async () => {
  const { body } = await highlightOf({ match: { 'body.stems': 'sail' } }, { body: { matched_fields: ['body.stems'] } });
  expect(body).toEqual(['if (a < b) { <em>Sails</em> = <em>sailing</em>(10, 200); }']);
});

test('a field over the limit is refused, unless the request settles for its start', async () => {
  const query = { match: { body: 'first' } };
  const refused = await search(query, { body: {} });
  expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('max_analyzed_offset')]);
  const { body } = await highlightOf(query, { body: { max_analyzed_offset: 100, fragment_size: 8 } });
  expect(body).toEqual(['<em>first</em> word']);
});

test('tags that would swamp the response are refused', async () => {
  const options = {
    pre_tags: ['x'.repeat(1_000_000)],
    post_tags: [''],
    number_of_fragments: 0,
    max_analyzed_offset: 500,
  };
  const { status, text } = await search({ match: { body: 'word' } }, { body: options });
  expect([status, text]).toEqual([400, expect.stringContaining('MB of memory')]);
});

test('the fvh highlighter names what the mapping lacks', async () => {
  const { status, text } = await search({ match: { body: 'sails' } }, { body: { type: 'fvh' } });
  expect([status, text]).toEqual([400, expect.stringContaining('[term_vector: with_positions_offsets]')]);
});

test.for([1, 7, 30, 0])(
  'fragments of size %i are escaped pieces of the text, in order, with every match',
  async (size) => {
    const options = { encoder: 'html', fragment_size: size, number_of_fragments: 99 };
    const { hits } = (await search({ match: { sample: 'ab' } }, { sample: options })).body.hits;
    expect(hits.length).toBeGreaterThan(50);
    const characters = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"' };
    for (const { _source, highlight } of hits) {
      let from = 0;
      for (const fragment of highlight.sample) {
        const untagged = fragment.replace(/<\/?em>/g, '');
        expect(untagged).not.toMatch(/[<>"]|\p{Cs}/u);
        const piece = untagged.replace(/&\w+;/g, (entity) => characters[entity]);
        expect(_source.sample.slice(from)).toContain(piece);
        from = _source.sample.indexOf(piece, from) + piece.length;
      }
      expect(highlight.sample.join().match(/<em>/g).length).toBe(_source.sample.match(/\bab\b/gi).length);
    }
  },
);

function cut(text, scanner) {
  const boundaries = new Boundaries(text, scanner);
  const pieces = [];
  for (let at = 0; at < text.length; at = boundaries.after(at)) pieces.push(text.slice(at, boundaries.after(at)));
  return pieces.join('|');
}

test.for([
  'One. |Two',
  'e.g. this',
  'end.  |next',
  'end.  19',
  'end. |(so',
  'Why? |because',
  'a\nB',
  '"So." |Then',
  '一。|二',
])('sentences are cut as %j', (marked) => {
  expect(cut(marked.replaceAll('|', ''), endOfSentence)).toBe(marked);
});

test.for(["well-known| |o'clock", '$1,200.50|,|  |5%', 'a|/|b', '漢字|かな|カナ'])('words are cut as %j', (marked) => {
  expect(cut(marked.replaceAll('|', ''), endOfWord)).toBe(marked);
});
