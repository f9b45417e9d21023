import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { SITE_PROPERTIES, SITE_SETTINGS } from '../../cli/inputs/site/definition.ts';
import { withoutInstantSubfields } from '../../indexer/job/definitions.ts';
import { followed, idsOf, READER } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { granted, keyedClient } from '../tenants/support.ts';

const SITE = { settings: SITE_SETTINGS, mappings: { properties: SITE_PROPERTIES } };

const section = (title, heading, content, more = {}) => ({ url: '/', title, heading, content, ...more });
const page = (title, content, more = {}) => section(title, title, content, more);

const PAGES = {
  backups: page('Backups', 'Keep copies of the logbook.'),
  restoring: section('Backups', 'Restoring', 'Put a copy back in its place.'),
  mention: page('Winter', 'Restore the paint. A backup pump helps. See also bookMooring, and the harbour rules.'),
  book: section('Reference', 'Harbour.bookMooring', 'Set tide_table_path or server.maxVessels in marina.config.yaml.'),
  rebook: section('Reference', 'Harbour.bookMooringAgain', 'Takes the same berth.'),
  sorting: page('Sorting', 'Order the fleet.'),
  short: page('Short trips', 'A form for a day out.'),
  imports: page('Imports', 'Cargo from abroad.'),
  c: page('C', 'Bindings.'),
  cpp: page('C++', 'Bindings.'),
  sharp: page('C#', 'Bindings.'),
  accents: page('Places', 'Un área de descanso. Éclairage du port. Über Łódź.'),
  decomposed: page('Pudding', 'The crème brûlée résumé.'.normalize('NFD')),
  elision: page('Guide', "Avant l'amarrage, vérifiez l’équipement.", { lang: 'fr' }),
  horses: page('Transport', 'Les chevaux tirent les bateaux.', { lang: 'fr-ca' }),
  houses: page('Hafen', 'Die Schiff\u00adfahrts\u00adge\u00adsell\u00adschaft hat Häusern gedient.', { lang: 'de' }),
  english: page('Menus', 'A loanword: journaux, and read-only e-mail.'),
  japanese: page('港', 'データベースサーバーの設定を変更します。ＡＰＩキーが必要です。', { lang: 'ja' }),
  ruby: page('案内', '桟橋へ行きます。', { lang: 'ja', readings: 'さんばし い' }),
  lighthouse: page('港口', '这是一段关于灯塔维护的说明。', { lang: 'zh' }),
  apart: page('其他', '塔上有灯。维修和保护。', { lang: 'zh' }),
  thai: page('ท่าเรือ', 'เรือประมงจอดอยู่ที่ท่าเรือทุกวัน', { lang: 'th' }),
  korean: page('안내', '항구에서 기다립니다', { lang: 'ko' }),
  light: page('Anchors', 'Old advice.', { boost: 0.5 }),
  heavy: page('Anchors', 'New advice.', { boost: 2 }),
};

const PRODUCTS = {
  jacket: { 'Product Name': 'Blue jacket', 'Size (m^2)': 'large', sku: 'JK-100', barcode: 4006381333931 },
  red: { 'Product Name': 'Red jacket', note: 'Goes with a blue hat', sku: 'JK-200' },
  mug: { 'Product Name': 'Blue mug', sku: 'MG 7' },
  tee: { 'Product Name': 'T-Shirt' },
  shirt: { 'Product Name': 'Dress shirt' },
  cafe: { 'Product Name': 'Café table' },
  care: { 'Product Name': 'Care guide' },
};

const bulk = (documents) => Object.entries(documents).flatMap(([_id, source]) => [{ index: { _id } }, source]);

async function fill(send) {
  await send('PUT /site', SITE);
  await send('PUT /plain', withoutInstantSubfields(SITE));
  await send('PUT /shop', { mappings: { properties: { sku: { type: 'keyword' } } } });
  const lines = bulk(PAGES);
  for (const index of ['site', 'plain']) {
    for (const part of [lines.slice(0, 20), lines.slice(20)]) await send(`POST /${index}/_bulk`, part);
  }
  await send('POST /shop/_bulk', bulk(PRODUCTS));
}

const client = inProcessClient();
const bodyOf = (query, options = {}) => ({ size: 50, query: { instant: { query, ...options } } });
const search = (index, query, options?) => client.ok(`POST /${index}/_search`, bodyOf(query, options));
const AS_TYPED = { typos: false, missing_words: false };

beforeAll(() => fill(client.ok));

describe('on a site', () => {
  test.for([
    ['backup', 'backups'],
    ['restor a backup', 'restoring'],
    ['how do I restore backups?', 'restoring'],
    ['bookMooring', 'book'],
    ['bookmooring', 'book'],
    ['Harbour.bookMooring(', 'book'],
    ['mooring again', 'rebook'],
    ['maxVessels', 'book'],
    ['table_path', 'book'],
    ['config.yaml', 'book'],
    ['C', 'c'],
    ['c++', 'cpp'],
    ['C#', 'sharp'],
    ['anchors', 'heavy'],
  ])('%s finds %s first', async ([typed, id]) => {
    const answer = await search('site', typed);
    expect([idsOf(answer)[0], answer.instant]).toEqual([id, AS_TYPED]);
  });

  test.for([
    [['area', 'eclairage', 'uber', 'lodz'], 'accents'],
    [['crème', 'resume'], 'decomposed'],
    [['amarrage', 'équipement', "d'amarrage", 'equipements '], 'elision'],
    [['cheval ', 'bateau tirent'], 'horses'],
    [['Schifffahrtsgesellschaft', 'Haus '], 'houses'],
    [['readonly', 'read only', 'email', 'e-mail'], 'english'],
    [['サーバー', 'ｻｰﾊﾞｰ', 'API', 'サーバー設定', 'APIキー'], 'japanese'],
    [['桟橋', 'さんばし'], 'ruby'],
    [['灯塔', '维护', '灯塔维护'], 'lighthouse'],
    [['ประมง', 'เรือประมง'], 'thai'],
    [['항구 기다'], 'korean'],
    [['sort'], 'sorting'],
    [['c++ bindings'], 'cpp'],
  ])('each of %j finds only %s', async ([texts, id]) => {
    for (const typed of texts) {
      const answer = await search('site', typed);
      expect([typed, idsOf(answer), answer.instant]).toEqual([typed, [id], AS_TYPED]);
    }
  });

  test('one character finds it anywhere', async () => {
    expect(idsOf(await search('site', '灯')).sort()).toEqual(['apart', 'lighthouse']);
  });

  test("a language's stems hold only on its own pages", async () => {
    expect(idsOf(await search('site', 'journal ', { typos: false }))).toEqual([]);
    expect(idsOf(await search('site', 'journal ', { typos: false, language: 'fr' }))).toEqual(['english']);
  });

  test.for([
    ['restor a bakup', 'restoring'],
    ['vackups', 'backups'],
    ['bookMoorign', 'book'],
    ['tide_tabel_path', 'book'],
    ['Schiffahrtsgeselschaft', 'houses'],
    ['Schiffahrt', 'houses'],
    ['cargo form abroad', 'imports'],
  ])('%s takes a typo to find %s', async ([typed, id]) => {
    const answer = await search('site', typed);
    expect([idsOf(answer)[0], answer.instant]).toEqual([id, { typos: true, missing_words: false }]);
  });

  test('words are left out only if no page has them all', async () => {
    const answer = await search('site', 'fleet cargo zzzzzz');
    expect([idsOf(answer).sort(), answer.instant]).toEqual([
      ['imports', 'sorting'],
      { typos: false, missing_words: true },
    ]);
    expect(idsOf(await search('site', 'fleet cargo', { missing_words: false }))).toEqual([]);
    expect((await client.ok('POST /site/_count', { query: bodyOf('fleet cargo').query })).count).toBe(2);
  });

  test('nothing is deleted for being the next best thing', async () => {
    const { deleted } = await client.ok('POST /site/_delete_by_query', { query: bodyOf('fleet cargo').query });
    expect(deleted).toBe(0);
  });

  test('marks what matched, in the fields as they are known', async () => {
    const highlight = { fields: { title: {}, heading: {}, content: {} } };
    const marks = async (typed) =>
      (await client.ok('POST /site/_search', { ...bodyOf(typed), highlight })).hits.hits[0].highlight;
    expect(await marks('restor a bakup')).toMatchObject({
      title: ['<em>Backups</em>'],
      heading: ['<em>Restoring</em>'],
    });
    expect((await marks('vessels')).content[0]).toContain('server.max<em>Vessels</em> in');
    expect((await marks('灯塔维护')).content[0]).toContain('关于<em>灯塔</em><em>维护</em>的');
  });
});

test.for([
  ['restor a bakup', 'restoring'],
  ['maxVessels', 'book'],
  ['config.yaml', 'book'],
  ['amarrage', 'elision'],
  ['eclairage', 'accents'],
  ['灯塔', 'lighthouse'],
])('without the subfields, %s finds %s first', async ([typed, id]) => {
  expect(idsOf(await search('plain', typed))[0]).toBe(id);
});

describe('on a table', () => {
  test.for([
    ['blue jackt', ['jacket', 'red']],
    ['large', ['jacket']],
    ['jk-200', ['red']],
    ['jk-', ['jacket', 'red']],
    ['mg 7', ['mug']],
    ['4006381333931', ['jacket']],
    ['4006381333932', []],
    ['tshirt', ['tee', 'shirt']],
    ['cafe', ['cafe']],
  ])('%s finds %j', async ([typed, ids]) => {
    expect(idsOf(await search('shop', typed))).toEqual(ids);
  });

  test('takes fields, filters and aggregations', async () => {
    expect(idsOf(await search('shop', 'blue', { fields: ['note^9', 'Prod*'] }))[0]).toBe('red');
    const query = { bool: { must: bodyOf('jackets').query, filter: { prefix: { sku: 'JK-2' } } } };
    const { aggregations } = await client.ok('POST /shop/_search', {
      query,
      aggs: { by: { terms: { field: 'sku' } } },
    });
    expect(aggregations.by.buckets).toEqual([{ key: 'JK-200', doc_count: 1 }]);
  });

  test('names a field that it cannot search', async () => {
    const { status, text } = await client.send('POST /site/_search', bodyOf('2', { fields: ['boost'] }));
    expect([status, text]).toEqual([400, expect.stringContaining('not on [boost]')]);
  });
});

test('says that it left out the end of a long text', async () => {
  const answer = await search('site', 'backups '.repeat(100));
  expect([idsOf(answer)[0], answer.instant.missing_words]).toEqual(['backups', true]);
});

const FRAGMENTS = [
  ...'backups bakup restor the fleet cargo form cheval bookMooring table_pth 灯塔 ประ サ c++ é 7'.split(' '),
  ...[...' .-_"(*\\:\'~^\u00ad\u0301'],
  '\ud83d',
  '😀',
];
const typedTexts = fc.array(fc.constantFrom(...FRAGMENTS, ' ', ' ', ' '), { maxLength: 8 }).map((all) => all.join(''));

test('no text is a mistake', async () => {
  const texts = fc.oneof(
    typedTexts,
    fc.string({ unit: 'binary' }),
    typedTexts.map((text) => text.repeat(40)),
  );
  const isAnswered = async (text, index) => {
    const body = { ...bodyOf(text), highlight: { fields: { '*': {} } } };
    expect((await client.send(`POST /${index}/_search`, body)).body.error).toBeUndefined();
  };
  await fc.assert(fc.asyncProperty(texts, fc.constantFrom('site', 'plain', 'shop'), isAnswered), {
    seed: 1,
    numRuns: 80,
  });
});

test('searchers give the same answer', async () => {
  const others = [1, 3].map((searchers) => inProcessClient({ store: client.store, searchers }));
  const isSame = async (text, index) => {
    const { hits, instant } = await search(index, text);
    for (const { ok } of others)
      expect(await ok(`POST /${index}/_search`, bodyOf(text))).toMatchObject({ hits, instant });
  };
  await fc.assert(fc.asyncProperty(typedTexts, fc.constantFrom('site', 'plain'), isSame), { seed: 2, numRuns: 20 });
});

test.for(['restor bakup', 'fleet cargo'])('the least budget gives the same answer for %s', async (text) => {
  const { hits, instant } = await search('site', text);
  const steps = await followed((body) => client.ok('POST /site/_search', body), { ...bodyOf(text), timeout: '1nanos' });
  expect(steps.length).toBeGreaterThan(2);
  expect(steps.at(-1)).toMatchObject({ hits, instant });
});

test("a tenant finds what an index of its own pages has, and learns nothing of others' words", async () => {
  const [shared, own] = [keyedClient(), keyedClient()];
  const values = ['backups', 'sorting', 'short', 'horses', 'apart'];
  await fill(shared.admin);
  await own.admin('PUT /site', SITE);
  await own.admin('POST /site/_bulk', bulk(Object.fromEntries(values.map((id) => [id, PAGES[id]]))));
  const key = granted({ site: { filter: { ids: { values } } } });
  const isSame = async (text) => {
    const body = { ...bodyOf(text), sort: '_id' };
    const { hits, instant } = await own.ok('POST /site/_search', body, READER);
    expect(await shared.ok('POST /site/_search', body, key)).toMatchObject({ hits, instant });
  };
  await fc.assert(fc.asyncProperty(typedTexts, isSame), { seed: 3, numRuns: 60, examples: [['from '], ['port ']] });
});

test.for([
  ['instant_words', 'Harbour.bookMooring __max_size', 'harbour bookmooring book mooring __max_size max size'],
  ['instant_words', 'HTTPServer URLs utf8Name 3.11', 'httpserver http server urls utf8name utf8 name 3.11 3 11'],
  ['instant_words', "l'Été T-Shirt C++ C#9 a+b", 'lete l ete tshirt t shirt c++ c# 9 a b'],
  ['instant_words', 'Straße ΟΔΌΣ ёлка йод ﬁn', 'strasse οδοσ елка йод fin'],
  ['instant_words', '灯塔维护API', '灯塔 塔维 维护 护 api'],
  ['instant_names', 'os.path.join(a, b)', 'ospathjoinab ospathjoin pathjoin join =join'],
  ['instant_names', 'json — Encoder 灯塔维护', 'jsonencoder灯塔维护 json =json'],
])('indexes keep the terms that %s makes of %s', async ([analyzer, text, terms]) => {
  const { tokens } = await client.ok('POST /_analyze', { analyzer, text });
  expect(tokens.map(({ token }) => token).join(' ')).toBe(terms);
});
