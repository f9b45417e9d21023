/** From a site's files to what the search box's request finds. */
import { expect, test } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { searchRequest } from '../../src/playground/browser/search-box/request.ts';
import { folderWith } from '../inputs/support.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';

/** Resolves to a function that gives the addresses of the hits for a text. */
async function siteOf(files, options = {}, store = temporaryDirectory()) {
  await indexDocuments({ index: 'docs', inputs: [folderWith(files)], store, threads: 1, ...options });
  const { ok } = inProcessClient({ store: openStore(store) });
  return async (text) => (await ok('POST /docs/_search', searchRequest(text))).hits.hits.map((hit) => hit._source.url);
}

test('words are found as people type them', async () => {
  const find = await siteOf({
    'accents.md': '# Places\n\nUn área de descanso. Éclairage du port. Über Łódź.',
    'decomposed.md': '# Decomposed\n\nThe crème brûlée résumé.'.normalize('NFD'),
    'elision.md': "# Guide\n\nAvant l'amarrage, vérifiez l’équipement.",
    'hyphens.html': '<html lang="de"><title>Hafen</title><main><p>Die Schiff&shy;fahrts&shy;gesellschaft zahlt.',
    'japanese.md': '# 港\n\nデータベースサーバーの設定を変更します。ＡＰＩキーが必要です。',
    'lighthouse.md': '# 港口\n\n这是一段关于灯塔维护的说明。',
    'unrelated.md': '# 其他\n\n塔上有灯。维修和保护。',
    'thai.md': '# ท่าเรือ\n\nเรือประมงจอดอยู่ที่ท่าเรือทุกวัน',
    'reference.md':
      '## `Harbour.bookMooring()`\n\nSet `tide_table_path` or `server.maxVessels` in `marina.config.yaml`.',
  });
  for (const [page, texts] of Object.entries({
    accents: 'area eclairage uber lodz',
    decomposed: 'crème résumé',
    elision: 'amarrage équipement',
    hyphens: 'Schifffahrtsgesellschaft',
    japanese: 'サーバー API',
    lighthouse: '灯塔 维护',
    thai: 'ประมง',
    reference: 'bookMooring maxVessels table_path config.yaml',
  })) {
    for (const text of texts.split(' ')) expect(await find(text), text).toEqual([expect.stringContaining(`/${page}`)]);
  }
});

const TIDES = {
  'changelog.md': '# History\n\n## Tides\n\nTides are new.',
  'guide.md': '# Sailing\n\n## Tides\n\nThe water rises twice a day, so look at the table before you leave.',
};

test('release notes come after other pages, unless a weight says otherwise', async () => {
  expect(await (await siteOf(TIDES))('tides')).toEqual(['/guide#tides', '/changelog#tides']);
  const find = await siteOf(TIDES, { weight: { 'changelog.md': 1 } });
  expect(await find('tides')).toEqual(['/changelog#tides', '/guide#tides']);
});

test('a mapping without boost gets it as a fraction', async () => {
  const store = temporaryDirectory();
  await siteOf({ 'a.md': '# A' }, { config: { mappings: { properties: { url: { type: 'keyword' } } } } }, store);
  const find = await siteOf({ 'a.md': '# A', ...TIDES }, { weight: { 'a.md': 2, 'guide.md': 0.9 } }, store);
  expect((await find('tides'))[0]).toBe('/guide#tides');
});

test("a site's flag makes a folder a site", async () => {
  const find = await siteOf({ 'a.md': '# Tides', 'a.c': '', 'b.c': '' }, { set: { version: '2' } });
  expect(await find('tides')).toEqual(['/a#tides']);
});
