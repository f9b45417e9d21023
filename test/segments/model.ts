/** Random documents, what a segment of them must hold by the plainest means, and what one does hold. */

import { toSmallInt } from '../../base/bytes/small-int.ts';
import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { JsonNumber } from '../../base/json.ts';
import { Postings } from '../../segments/postings/postings.ts';
import { TermScanner } from '../../segments/terms/term-scanner.ts';
import { readValues } from '../../segments/texts/row-values.ts';
import { grams, keyword, LAYOUTS, numbers, text, tokensOf } from './support.ts';

const ROWS_ONLY = { frequencies: false, positions: false, norms: false, ordinals: false };
const STEMS = ['', 'a', 'é', '日本', '😀', 'eight888', 'a_long_prefix_that_many_terms_share_'];
const NUMBERS = [0, -0, 1, -1, 0.1, 255, 256, 2 ** 31, -(2 ** 53) + 1, 1e300, 2n ** 63n - 1n, -(2n ** 60n) - 7n];

export function randomDocuments(random, count, { longestText = 40 } = {}) {
  const word = () => random.pick(STEMS) + random.skewed(count * 4).toString(36);
  const slot = () => random.pick([word, word, word, word, () => '-', () => `${word()}/${word()}`])();
  const sentence = (most) => random.list(1 + random.skewed(most), slot).join(' ');
  const lines = () => random.list(random.skewed(longestText), () => sentence(30)).join(random.pick(['\n', '\n', ' ']));
  const some = (make) => random.list(1 + random.skewed(4), make);
  const fields = (prefix) =>
    [
      () =>
        text(
          `${prefix}body`,
          some(() => sentence(200)),
        ),
      () => text(`${prefix}counted`, [sentence(10)], LAYOUTS.counted),
      () => text(`${prefix}unique`, [sentence(60)], LAYOUTS.unique),
      () =>
        keyword(
          `${prefix}tag`,
          some(() => random.pick([word(), '', Uint8Array.of(0, 255, random.below(3))])),
        ),
      () => numbers(`${prefix}small`, [random.below(1000)]),
      () =>
        numbers(
          `${prefix}any`,
          some(() => random.pick(NUMBERS)),
        ),
      () => [numbers(`${prefix}flag`, [1]), keyword(`${prefix}flag`, ['T'], ROWS_ONLY)],
      () => grams(`${prefix}raw`, some(lines)),
    ].flatMap((make) => (random.float() < 0.7 ? make() : []));
  return random.list(count, (number) => {
    const children = random.list(random.skewed(3), () => ({ nestedPath: 'child', fields: fields('child.') }));
    const rows = [...children, { fields: fields('') }];
    const raw = rows.flatMap((row) => row.fields.flatMap(({ kind, values }) => (kind === 'grams' ? values : [])));
    const awkward = random.pick(['\u0000', '\u00000:0:raw', '\ud800'.padEnd(300, 'x'), new JsonNumber('1.0'), null]);
    return {
      id: `${word()}-${number}`,
      source: random.float() < 0.9 ? { raw, note: { lines: lines() }, awkward } : undefined,
      stored: random.float() < 0.1 ? { title: [word()] } : undefined,
      rows,
      identity: { version: 1 + random.skewed(5), sequence: number * 2, hash: random.below(2 ** 48) },
    };
  });
}

const keyOf = (term) => byteKey(typeof term === 'string' ? toUtf8(term) : term);
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function tokensIn({ kind, values, positionGap }) {
  if (kind === 'terms') return values.map((term, position) => ({ term, position }));
  let first = 0;
  return values.flatMap((value) => {
    const tokens = tokensOf(value).map(({ term, position }) => ({ term, position: first + position }));
    first += value.split(' ').length + positionGap;
    return tokens;
  });
}

function expectedField(layout, tokensByRow) {
  const lists = new Map();
  const norms = {};
  for (const [row, tokens] of tokensByRow) {
    for (const { term, position } of tokens) {
      const list = lists.get(keyOf(term)) ?? lists.set(keyOf(term), new Map()).get(keyOf(term));
      list.set(row, [...(list.get(row) ?? []), position]);
    }
    const counted = tokens.map(({ term, position }) => (layout.frequencies ? position : keyOf(term)));
    if (layout.norms) norms[row] = toSmallInt(new Set(counted).size);
  }
  const freqOf = (positions) => (layout.frequencies ? positions.length : 1);
  const describe = ([row, positions]) => `${row}x${freqOf(positions)}@${layout.positions ? positions : ''}`;
  const terms = [...lists.keys()].sort();
  const all = [...lists.values()].flatMap((list) => [...list.values()]);
  return {
    postings: terms.map((term) => `${term} ${[...lists.get(term)].map(describe).join(' ')}`),
    statistics: [
      terms.length,
      tokensByRow.size,
      all.length,
      all.reduce((sum, positions) => sum + freqOf(positions), 0),
    ],
    norms,
  };
}

export function expectedContents(documents) {
  const contents = { documents: [], nested: [], terms: {}, columns: {}, texts: {} };
  const inverted = new Map();
  const put = (part, field, row, values) => {
    part[field] ??= {};
    part[field][row] = values;
  };
  let row = 0;
  for (const { id, source, stored, rows, identity } of documents) {
    for (const { nestedPath, fields } of rows) {
      if (nestedPath) contents.nested.push(row);
      else contents.documents.push({ row, id, source, stored, identity });
      const own = [
        keyword(
          '_field_names',
          fields.map(({ field }) => field),
          ROWS_ONLY,
        ),
        nestedPath ? keyword('_nested_path', [nestedPath], ROWS_ONLY) : keyword('_id', [id], ROWS_ONLY),
      ];
      for (const entry of [...fields, ...own]) {
        const { kind, field, layout, values } = entry;
        if (kind === 'numbers') put(contents.columns, field, row, values.toSorted(ascending));
        if (kind === 'grams') put(contents.texts, field, row, values);
        const tokens = layout ? tokensIn(entry) : [];
        if (tokens.length === 0) continue;
        if (!inverted.has(field)) inverted.set(field, [layout, new Map()]);
        inverted.get(field)[1].set(row, tokens);
        if (layout.ordinals)
          put(contents.columns, field, row, [...new Set(tokens.map(({ term }) => keyOf(term)))].sort());
      }
      row++;
    }
  }
  for (const [field, [layout, tokens]] of inverted) contents.terms[field] = expectedField(layout, tokens);
  return contents;
}

async function fieldContents(dictionary, rows) {
  const { count, docCount, sumDocFreq, sumTotalFreq } = dictionary.entry;
  const [scanner, list, postings] = [new TermScanner(dictionary), new Postings(), []];
  while (await scanner.next()) {
    scanner.readPostings(list.clear());
    let line = byteKey(scanner.term.subarray(0, scanner.length));
    for (let i = 0, at = 0; i < list.rows.length; at += list.freqs.items[i++]) {
      const deltas = list.positions.length > 0 ? list.positions.items.slice(at, at + list.freqs.items[i]) : [];
      for (let j = 1; j < deltas.length; j++) deltas[j] += deltas[j - 1];
      line += ` ${list.rows.items[i]}x${list.freqs.items[i]}@${deltas}`;
    }
    postings.push(line);
  }
  const [reader, norms] = [dictionary.norms(), {}];
  await reader?.load(0, rows);
  for (let row = 0; reader && row < rows; row++) if (reader.get(row) > 0) norms[row] = reader.get(row);
  return { postings, statistics: [count, docCount, sumDocFreq, sumTotalFreq], norms };
}

async function columnContents(segment, field, rows) {
  const gathered = await segment.column(field).gather(Int32Array.from(rows), rows.length);
  const ordinals = gathered.values.slice(0, gathered.starts[rows.length]);
  const terms = segment.terms(field)?.entry.layout.ordinals && (await segment.terms(field).termsAt(ordinals));
  const byRow = {};
  for (const row of rows) {
    for (let at = gathered.starts[row]; at < gathered.starts[row + 1]; at++) {
      byRow[row] = [...(byRow[row] ?? []), terms ? byteKey(terms[at]) : gathered.exact(at)];
    }
  }
  return byRow;
}

export async function contentsOf(segment) {
  const rows = Array.from({ length: segment.rows }, (_, row) => row);
  const nested = rows.filter((row) => segment.nestedRows()?.has(row));
  const roots = rows.filter((row) => !segment.nestedRows()?.has(row));
  const [stored, identities] = [await segment.documents(roots), await segment.identities(roots)];
  const documents = roots.map((row, i) => ({ row, ...stored[i], identity: identities[i] }));
  const contents = { documents, nested, terms: {}, columns: {}, texts: {} };
  const mapped = (entries) => entries.map(({ field }) => field).filter((field) => !field.startsWith('_'));
  for (const { field } of segment.footer.terms)
    contents.terms[field] = await fieldContents(segment.terms(field), segment.rows);
  for (const field of mapped(segment.footer.columns))
    contents.columns[field] = await columnContents(segment, field, rows);
  for (const field of mapped(segment.footer.texts)) {
    const values = await readValues(
      segment.texts(field),
      rows.map((row) => ({ row })),
    );
    contents.texts[field] = Object.fromEntries([...values.entries()].filter(([, ofRow]) => ofRow.length > 0));
  }
  return contents;
}
