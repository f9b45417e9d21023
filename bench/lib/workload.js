// Query classes drawn from a corpus with a seed, so that any number of fresh workloads can be made.
import fs from 'node:fs';
import { corpora, lines } from './corpora.js';
import { generator, pickFrom } from './random.js';

/** A sample takes a pass over the corpus, so it is kept beside it. `random` ends in the same state either way. */
async function sample(corpus, seed, random, size) {
  const file = `${corpus.docs}.sample-${seed}-${size}`;
  if (fs.existsSync(file)) {
    const { seen, docs } = JSON.parse(fs.readFileSync(file, 'utf8'));
    for (let draw = size; draw < seen; draw++) random();
    return docs;
  }
  const kept = [];
  let seen = 0;
  for await (const line of lines(corpus)) {
    const slot = seen < size ? seen : Math.floor(random() * (seen + 1));
    if (slot < size) kept[slot] = line;
    seen++;
  }
  const docs = kept.map((line) => JSON.parse(line));
  fs.writeFileSync(file, JSON.stringify({ seen, docs }));
  return docs;
}

/** A workload's requests, a query of each class in turn. */
export function mixed(classes) {
  const lists = Object.values(classes);
  return lists[0].flatMap((_, at) => lists.map((queries) => queries[at].request));
}

/** Returns { class: [{ request, peerRequest }] }. Word frequencies follow the corpus, so common words are common. */
export async function workload(corpus, seed, perClass) {
  const random = generator(seed);
  const docs = await sample(corpus, seed, random, 2000);
  const pick = (list) => pickFrom(list, random);
  const consecutive = (pattern, count) => {
    for (;;) {
      const found = pick(docs).body.slice(0, 20000).match(pattern) ?? [];
      const start = Math.floor(random() * (found.length - count + 1));
      if (found.length >= count) return found.slice(start, start + count);
    }
  };
  const words = (count) => consecutive(/\b[a-z]{2,}\b/g, count).join(' ');
  const longWord = () => consecutive(/\b[a-z]{7,}\b/g, 1)[0];
  const identifier = () => consecutive(/\b[A-Za-z][A-Za-z0-9_]{11,30}\b/g, 1)[0];
  const misspelt = (word) => word.slice(0, 3) + word[4] + word[3] + word.slice(5);
  const same = (query, rest) => {
    const request = { query, _source: ['name'], ...rest };
    return { request, peerRequest: request };
  };
  // OpenSearch has no source_regex; its way to do the job is a query on the trigram-backed wildcard field.
  const grep = (regex, peerQuery = { regexp: { 'body.grep': `.*(${regex}).*` } }) => ({
    request: same({ source_regex: { field: 'body', ngram_field: 'body.grep', regex, case_sensitive: true } }).request,
    peerRequest: same(peerQuery).request,
  });

  const classes = {
    term: () => same({ term: { name: pick(docs).name } }),
    'match-1': () => same({ match: { body: longWord() } }),
    'match-or': () => same({ match: { body: words(4) } }),
    'match-and': () => same({ match: { body: { query: words(3), operator: 'and' } } }),
    phrase: () => same({ match_phrase: { body: consecutive(/\b[a-z]{2,} [a-z]{2,}\b/g, 1)[0] } }),
    filtered: () =>
      same({
        bool: {
          must: { match: { body: words(2) } },
          filter: [{ term: { group: pick(docs).group } }, { range: { size: { gte: 200 } } }],
        },
      }),
    prefix: () => same({ prefix: { body: longWord().slice(0, 4) } }),
    wildcard: () => same({ wildcard: { body: `*${longWord().slice(-5)}` } }),
    regexp: () => same({ regexp: { body: `${longWord().slice(0, 3)}[a-z]*(ing|ed|s)` } }),
    fuzzy: () => same({ fuzzy: { body: misspelt(longWord()) } }),
    sorted: () => same({ match: { body: words(1) } }, { sort: [{ size: 'desc' }] }),
    facets: () => same({ match: { body: words(2) } }, { size: 0, aggs: { groups: { terms: { field: 'group' } } } }),
    ...(corpora[corpus.name].regex && {
      'grep-literal': () => {
        const literal = identifier();
        return grep(literal, { wildcard: { 'body.grep': `*${literal}*` } });
      },
      'grep-either': () => grep(`(${identifier()}|${identifier()})[ (,]`),
      'grep-class': () => grep(`${identifier().slice(0, 8)}[A-Za-z0-9_]*\\(`),
      'grep-gap': () => {
        const [first, second] = consecutive(/\b[A-Za-z][A-Za-z0-9_]{7,30}\b/g, 2);
        return grep(`${first}.*${second}`);
      },
    }),
  };
  return Object.fromEntries(
    Object.entries(classes).map(([name, make]) => [name, Array.from({ length: perClass }, make)]),
  );
}
