import { beforeAll, describe, expect, test } from 'vitest';
import { ANSWER_CHARACTERS } from '../../src/mcp/answers/text.ts';
import { inProcessClient } from '../support/client.ts';
import { cursorOf, filesOf, fill, OLD_SITE, OLD_TREE, TREE, toolsOf } from './support.ts';

const numbers = (count) => Array.from({ length: count }, (_, at) => at + 1);
const LONG_FILE = numbers(6000).map((n) => `entry ${n} ${n % 20 === 0 ? 'beacon' : 'calm'} ${'é'.repeat(n % 90)}`);
const PARAGRAPH = numbers(3000).join(' ');
const ODD_NAME = 'odd\n1:name.txt';

const client = inProcessClient();
const { ask, refusal, pages } = toolsOf(client);

beforeAll(async () => {
  await fill(
    client.ok,
    'old',
    OLD_TREE,
    filesOf({
      'log.txt': LONG_FILE.join('\n'),
      'bundle.js': `${'x'.repeat(30_000)} minified ${'y'.repeat(30_000)}\nend\n`,
      'windows.c': 'first\r\n\r\nbell \x07\x1b[2J\r\n',
      'empty.py': '',
      'late.go': `${'\tunfurl()\n'.repeat(8)}func unfurl() {}\n`,
      'README.md': 'shared\n',
      [ODD_NAME]: 'peculiar\n',
    }),
  );
  const file = (repository, path, language, content) => [
    `${repository}:${path}`,
    { repository, path, language, content },
  ];
  await fill(client.ok, 'repos', TREE, {
    ...filesOf({ 'README.md': 'shared\n' }),
    ...Object.fromEntries([
      ...numbers(25).map((n) =>
        file('fleet', `boat${n}.go`, 'go', `moor(${n})\n${`wide ${'-'.repeat(200)}\n`.repeat(20)}`),
      ),
      file('harbour', 'quay.py', 'python', 'a\nb\nberth\nc\nd\n'),
    ]),
  });
  await fill(client.ok, 'site', OLD_SITE, {
    'tides.md#spring': { url: '/tides#spring', title: 'Tides', heading: 'Spring', content: 'The moon\npulls hardest.' },
    'tables.md': { url: '/tables', title: 'Tables', heading: 'Tables', content: PARAGRAPH, path: 'a' },
  });
  await fill(client.ok, 'readings', { depth: { type: 'float' } }, { 1: { depth: 2.5, at: { quay: [1, 2] } } });
});

const namesIn = (answers) => answers.flatMap((answer) => answer.match(/^\w+:\S+\.go$/gm) ?? []);
const linesIn = (answer) => answer.match(/^\d+:.*$/gm).map((line) => line.replace(/^\d+:/, ''));

describe('search_code', () => {
  test('shows lines as grep does, and names the index where there are several', async () => {
    expect(await ask('search_code', { query: 'berth', context: 1 })).toBe(
      'Files 1-1 of 1 in old, repos\n\nharbour:quay.py  (index repos)\n2-b\n3:berth\n4-c',
    );
    expect(await ask('search_code', { query: 'berth', index: 'old' })).toBe('No files match in old.');
  });

  test('pages give each file once, though the index changes between them', async () => {
    await fill(client.ok, 'moving', TREE, filesOf(Object.fromEntries(numbers(5).map((n) => [`a:${n}.go`, 'moor']))));
    const input = { query: 'moor', index: 'moving', limit: 2 };
    const first = await ask('search_code', input);
    await client.ok(`DELETE /moving/_doc/${namesIn([first])[0]}`);
    const rest = await pages('search_code', { ...input, cursor: cursorOf(first) });
    await client.ok('DELETE /moving');
    expect(namesIn([first, ...rest]).sort()).toEqual(numbers(5).map((n) => `a:${n}.go`));
    expect(await refusal('search_code', { ...input, cursor: cursorOf(first) })).toContain('Start the search again');
  });

  test('an answer that would be large ends early, and the next goes on from there', async () => {
    const answers = await pages('search_code', { query: 'wide', index: 'repos', limit: 50, max_lines: 200 });
    expect(Math.max(...answers.map(({ length }) => length))).toBeLessThan(ANSWER_CHARACTERS + 500);
    expect(namesIn(answers).sort()).toEqual(
      numbers(25)
        .map((n) => `fleet:boat${n}.go`)
        .sort(),
    );
  });

  test.for([5, 200])('says where the matches of a file go on, at %i lines', async (max_lines) => {
    const shown = [];
    for (let from_line = 1; from_line > 0; ) {
      const answer = await ask('search_code', { query: 'beacon', index: 'old', max_lines, from_line });
      shown.push(...linesIn(answer));
      from_line = Number(/not shown: any matches from line (\d+)/.exec(answer)?.[1]);
    }
    expect(shown).toEqual(LONG_FILE.filter((line) => line.includes('beacon')));
  });

  test('shows the definition, even past the first lines', async () => {
    expect(await ask('search_code', { query: 'unfurl', index: 'old' })).toContain(
      '[not shown: any matches from line 6 on]\n[the best of them:] 9:func unfurl() {}',
    );
  });

  test('cuts a long line around its match, and says so', async () => {
    expect(await ask('search_code', { query: 'minified', index: 'old' })).toMatch(
      /^1:x+ minified y{1,240} \[cut from a line of 60010 characters\]$/m,
    );
  });

  test('a cursor is good only for its own search', async () => {
    const cursor = cursorOf(await ask('search_code', { query: 'moor' }));
    expect(await refusal('search_code', { query: 'wide', cursor })).toContain('[cursor] is not from this search');
    expect(await refusal('search_code', { query: 'moor', cursor: cursor.slice(0, -9) })).toContain('Copy it whole');
  });
});

describe('search_documents', () => {
  test('gives the name, title, address and a snippet', async () => {
    const entry =
      'Documents 1-1 of 1 in site\n\ntides.md#spring\n  Tides > Spring\n  /tides#spring\n  The moon pulls hardest.';
    expect(await ask('search_documents', { query: 'moon' })).toBe(entry);
    expect(await ask('search_documents', { query: 'spring' })).toBe(entry);
    expect(await ask('search_documents', { query: 'hardets' })).toContain('similar ones were matched');
    expect(await ask('search_documents', { query: 'moon xylophone' })).toContain('may lack some of the words');
  });

  test('needs the index once several hold documents, and searches any text', async () => {
    await client.ok('PUT /shop/_doc/7', { name: 'Kettle', about: { use: 'Boils water' } });
    expect(await refusal('search_documents', { query: 'water' })).toContain('shop, site. Name one in [index]');
    expect(await ask('search_documents', { query: 'water', index: 'shop' })).toContain(
      '7\n  Kettle\n  about.use: Boils water',
    );
    await client.ok('DELETE /shop');
  });
});

describe('read', () => {
  async function readWhole(name) {
    const lines = [];
    for (let from_line = 1; from_line > 0; ) {
      const answer = await ask('read', { name, from_line, max_lines: 1000 });
      expect(answer.length).toBeLessThan(ANSWER_CHARACTERS + 200);
      lines.push(...linesIn(answer));
      from_line = Number(/^For more.* from_line: (\d+)$/m.exec(answer)?.[1]);
    }
    return lines;
  }

  test('gives all of a long file, in parts', async () => expect(await readWhole('log.txt')).toEqual(LONG_FILE));

  test("wraps a document's paragraphs, and loses nothing", async () => {
    expect((await readWhole('tables.md')).join('')).toContain(`content: ${PARAGRAPH}`);
    expect(await readWhole('1')).toEqual(['depth: 2.5', 'at: {"quay":[1,2]}']);
  });

  test('cuts a long line, and less if it is asked for alone', async () => {
    const lengthAt = async (max_lines) =>
      (await ask('read', { name: 'bundle.js', max_lines })).match(/:(x+) \[cut from a line of 60010/)[1].length;
    expect([await lengthAt(2), await lengthAt(1)]).toEqual([ANSWER_CHARACTERS / 2, ANSWER_CHARACTERS]);
  });

  test('shows no control characters, in lines or in names', async () => {
    expect(await readWhole('windows.c')).toEqual(['first', '', 'bell \ufffd\ufffd[2J']);
    const name = (await ask('search_code', { query: 'peculiar', index: 'old' })).split('\n')[2];
    expect([name, await readWhole(name)]).toEqual([JSON.stringify(ODD_NAME), ['peculiar']]);
  });

  test('takes a name with the index that the search printed after it', async () => {
    const names = (await ask('search_code', { query: 'shared' })).match(/^README.*/gm).sort();
    const answers = await Promise.all(names.map((name) => ask('read', { name })));
    expect(answers).toEqual(['old', 'repos'].map((index) => `Lines 1-1 of 1 of README.md in ${index}\n1:shared`));
  });

  test('says that a file is empty', async () =>
    expect(await ask('read', { name: 'empty.py' })).toBe('empty.py in old is empty.'));
});

describe('list_indexes', () => {
  test('says what each holds', async () => {
    expect((await ask('list_indexes')).split('\n')).toEqual([
      'old: code (7 files)',
      'readings: no text to search (1 document)',
      'repos: code (27 files)',
      '  repositories: fleet (25), harbour (1)',
      '  languages: go (25), python (1)',
      'site: documents (2 documents)',
    ]);
  });

  test('pages through many, sooner if reads run out, and takes a scope for a repository', async () => {
    const many = inProcessClient();
    const names = numbers(25).map((n) => `tree${n + 10}`);
    const file = { 'a:b.c': { path: 'b.c', content: 'c', _scope: 'a' } };
    for (const name of names) await fill(many.ok, name, { ...OLD_TREE, _scope: { type: 'keyword' } }, file);
    const listed = (answer) => answer.match(/^\w+(?=: code \(1 file\)\n {2}repositories: a \(1\)$)/gm);
    const pagesWith = (env) => toolsOf(inProcessClient({ store: many.store, env })).pages('list_indexes', {});
    expect((await pagesWith({})).map(listed)).toEqual([names.slice(0, 20), names.slice(20)]);

    const withFewReads = (await pagesWith({ SKERRY_MAX_READS: 35 })).map(listed);
    expect([withFewReads[0].length < 20, withFewReads.flat()]).toEqual([true, names]);
  });
});

test.for([
  ['grep', {}, 'There is no tool [grep]. There are search_code,'],
  ['search_code', {}, '[query] is required'],
  ['search_code', { query: ' ' }, 'must not be empty'],
  ['search_code', { query: 'a', repo: 'fleet' }, 'does not support [repo]. It takes query, index,'],
  ['search_code', { query: 'a', limit: 51 }, 'from 1 to 50'],
  ['search_code', { query: 'moor /(a/' }, 'position'],
  ['search_code', { query: 'a', index: 'site' }, 'no source code in site. Use search_documents'],
  ['search_code', { query: 'a', index: 'lost' }, '[lost]. list_indexes shows'],
  ['search_documents', { query: 'a', index: 'lost*' }, 'No index matches [lost*]'],
  ['read', { name: 'README.md' }, 'old, repos each have [README.md]. Name one of them in [index]'],
  ['read', { name: 'quay.py' }, 'with any repository before it'],
  ['read', { name: 'windows.c', from_line: 4 }, 'ends at line 3'],
])('%s of %j tells how to mend it', async ([name, input, remedy]) => {
  expect(await refusal(name, input)).toContain(remedy);
});

test('takes null and empty text as left out, and a number that is spelled as text', async () => {
  const input = { name: 'harbour:quay.py', index: '', from_line: '5', max_lines: null };
  expect(await ask('read', input)).toBe('Lines 5-5 of 5 of harbour:quay.py in repos\n5:d');
});

test('an empty store says so', async () => {
  const tools = toolsOf(inProcessClient());
  expect(await tools.ask('list_indexes')).toContain('There is no index');
  expect(await tools.refusal('search_code', { query: 'a' })).toContain('There is no index');
});
