import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { temporaryDirectory } from '../support/temporary.ts';
import { commit, git, isolateGit, newIndex, readInputs, repositoryWith, write } from './git-support.ts';
import { folderWith } from './support.ts';

let home: string;
beforeEach(() => {
  home = isolateGit();
});
afterEach(() => vi.unstubAllEnvs());

const GITHUB = 'git@github.com:acme/api.git';
const idsOf = async (inputs, options = {}) => (await readInputs(inputs, { format: 'source', ...options })).ids;

describe('which files count', () => {
  test('is as Git decides, in nested repositories too', async () => {
    const folder = repositoryWith({ '.gitignore': 'build/\nlib/\n*.gen.c\n', 'gone.c': '', 'main.c': '' });
    write(home, { '.config/git/ignore': 'secrets.yml\n' });
    write(folder, { 'compiler/.gitignore': '!build/', 'compiler/build/emit.c': '', 'vendor/dep/lib/dep.c': '' });
    write(folder, { 'table.gen.c': '', 'other.gen.c': '', 'secrets.yml': '', 'gone.c': null, '.env': 'KEY=1' });
    git(folder, 'init', '--quiet', 'vendor/dep');
    git(folder, 'add', '--force', 'table.gen.c');
    const { ids, warnings } = await readInputs(folder, { exclude: ['.gitignore'] });
    expect(ids).toEqual(['compiler/build/emit.c', 'main.c', 'table.gen.c', 'vendor/dep/lib/dep.c']);
    expect(warnings).toEqual([`Skipped in ${folder}: 1 .env file (.env).`]);
    expect(await idsOf(join(folder, 'compiler'))).toEqual(['.gitignore', 'build/emit.c']);
  });

  test.for([undefined, 'HEAD'])('even a tracked .env is left out, with the ref %s', async (ref) => {
    const folder = repositoryWith({ '.env.test': 'KEY=1', '.env.example': 'KEY=', 'a.c': '' });
    const { ids, warnings } = await readInputs(folder, { ref });
    expect([ids, warnings]).toEqual([['.env.example', 'a.c'], [`Skipped in ${folder}: 1 .env file (.env.test).`]]);
  });

  test('an ignored folder is read if it is asked for by name', async () => {
    const folder = repositoryWith({ '.gitignore': '/:out/\n*.html\n', ':out/site/index.html': '<h1>Home</h1>' });
    expect(await idsOf(join(folder, ':out/site'))).toEqual(['index.html']);
  });

  test('links, submodules and what a sparse checkout lacks are reported', async () => {
    const folder = repositoryWith({ 'a.c': '', 'far/b.c': '', 'moved/c.c': '', 'logo.png': '\0' });
    git(folder, 'update-index', '--add', '--cacheinfo', `160000,${git(folder, 'rev-parse', 'HEAD')},dep`);
    git(folder, 'update-index', '--skip-worktree', 'far/b.c');
    for (const name of ['far', 'moved']) rmSync(join(folder, name), { recursive: true });
    symlinkSync(folderWith({ 'c.c': 'outside' }), join(folder, 'moved'));
    const { ids, warnings } = await readInputs(folder);
    expect(ids).toEqual(['a.c']);
    expect(warnings).toEqual([
      `Skipped in ${folder}: 1 submodule (dep), 1 sparse-checkout file (far/b.c), 1 symbolic link (moved), 1 binary file (logo.png).`,
    ]);
  });

  test("a repository's own programs are never run, and a hook's variables do not mislead", async () => {
    const folder = repositoryWith({ '.gitattributes': '* filter=mark', 'a.c': 'one' });
    const mark = join(temporaryDirectory(), 'ran');
    for (const key of ['core.fsmonitor', 'filter.mark.clean']) git(folder, 'config', key, `touch ${mark}; cat`);
    utimesSync(join(folder, 'a.c'), 1, 1);
    vi.stubEnv('GIT_DIR', join(repositoryWith({ 'other.c': '' }), '.git'));
    const { documents } = await readInputs(folder);
    expect(documents.at(-1)).toMatchObject({ path: 'a.c', commit: expect.any(String) });
    expect(existsSync(mark)).toBe(false);
  });

  test('without Git, the ignore files still apply, with a warning', async () => {
    const folder = repositoryWith({ '.gitignore': '*.o', 'src/a.c': '', 'src/a.o': '' });
    write(home, { '.config/git/ignore': 'secrets.yml\n' });
    write(folder, { 'src/secrets.yml': '' });
    vi.stubEnv('PATH', home);
    expect(await readInputs(join(folder, 'src'))).toMatchObject({
      ids: ['a.c'],
      warnings: [expect.stringContaining('git is not on the PATH')],
    });
    await expect(readInputs(folder, { ref: 'main' })).rejects.toThrow('git is not on the PATH');
  });

  test('outside Git, ignore files leave what they would leave within it', async () => {
    const name = fc.constantFrom('a', 'b', '[c]');
    const folderPath = fc.array(name, { maxLength: 2 }).map((steps) => steps.map((step) => `${step}/`).join(''));
    const pattern = fc
      .tuple(
        fc.constantFrom('', '', '!', '/', '!/'),
        fc.constantFrom('a', 'b', '*', '*.x', 'a/b', '**/b', 'a/**', '?c?', 'f.x'),
        fc.constantFrom('', '/'),
      )
      .map((parts) => parts.join(''));
    const tree = fc.record({
      rules: fc.array(fc.tuple(folderPath, fc.array(pattern, { minLength: 1, maxLength: 3 })), {
        minLength: 2,
        maxLength: 4,
      }),
      files: fc.array(fc.tuple(folderPath, name, fc.constantFrom('/f.x', '/g.y')), { minLength: 8, maxLength: 12 }),
    });
    const files = {};
    for (const [at, sample] of fc.sample(tree, { seed: 1, numRuns: 60 }).entries()) {
      for (const [where, patterns] of sample.rules) files[`t${at}/${where}.gitignore`] = patterns.join('\n');
      for (const parts of sample.files) files[`t${at}/${parts.join('')}`] = '';
    }
    const folder = folderWith(files);
    const walked = await idsOf(folder);
    git(folder, 'init', '--quiet');
    expect(walked.toSorted()).toEqual(git(folder, 'ls-files', '--others', '--exclude-standard').split('\n').sort());
    expect(walked.length / Object.keys(files).length).toBeLessThan(0.9);
  });
});

/** Nothing is closed to root, who therefore reads as another user, from a copy that this user owns and can reach. */
async function readWithLocks(folder, within, locked) {
  const NOBODY = 65534;
  const isRoot = process.geteuid() === 0;
  const copy = mkdtempSync(join(tmpdir(), 'skerry-locked-'));
  cpSync(folder, copy, { recursive: true });
  // This loads the modules, which that user may be unable to read.
  await readInputs(copy);
  for (const name of isRoot ? ['', ...readdirSync(copy, { recursive: true })] : [])
    chownSync(join(copy, name), NOBODY, NOBODY);
  for (const name of ['HOME', 'XDG_CONFIG_HOME', 'GIT_CONFIG_GLOBAL']) vi.stubEnv(name, join(copy, 'none'));
  for (const name of locked) chmodSync(join(copy, within, name), 0);
  try {
    if (isRoot) process.seteuid(NOBODY);
    return await readInputs(join(copy, within));
  } finally {
    if (isRoot) process.seteuid(0);
    for (const name of locked) chmodSync(join(copy, within, name), 0o700);
    rmSync(copy, { recursive: true });
  }
}

describe.for(['a working tree', 'a plain folder'])('in %s', (kind) => {
  const make = kind === 'a plain folder' ? folderWith : repositoryWith;

  test.runIf(process.platform === 'linux')('a name that is not UTF-8 is a bad record', async () => {
    const folder = make({ 'ok.c': 'needle' });
    writeFileSync(Buffer.from(join(folder, 'r\xe9sum\xe9.txt'), 'latin1'), 'needle');
    const index = newIndex();
    await expect(index.run(folder)).rejects.toThrow(/r\ufffdsum\ufffd\.txt: its name is not UTF-8/);
    expect(await index.run(folder, { skipBad: true })).toMatchObject({ added: 1, rejected: 1 });
    expect(await index.run(folder, { exclude: ['r*.txt'] })).toMatchObject({ unchanged: 1, rejected: 0 });
  });

  test('a folder or a file that cannot be opened is a bad record', async () => {
    const folder = make({ 'src/ok.c': '', 'src/locked.c': '' });
    mkdirSync(join(folder, 'src/private'));
    const { ids, bad } = await readWithLocks(folder, 'src', ['private', 'locked.c']);
    expect(ids).toEqual(['ok.c']);
    expect(bad).toMatchObject([
      {
        file: expect.stringMatching(/\/[^/]+-\w{6}\/src\/private\/$/),
        reason: expect.stringMatching(/permission denied/i),
      },
      { file: expect.stringMatching(/src\/locked\.c$/), reason: expect.stringMatching(/permission denied/i) },
    ]);
  });
});

test('text in another encoding gets a warning that names --encoding', async () => {
  const folder = folderWith({ 'ferry.c': Buffer.from('2f2f20efe0f0eeeceee2', 'hex') });
  expect((await readInputs(folder)).warnings).toEqual([expect.stringMatching(/ferry\.c.*Windows-1252.*--encoding/)]);
  expect(await readInputs(folder, { encoding: 'windows-1251' })).toMatchObject({
    documents: [{ content: '// паромов' }],
    warnings: [],
  });
});

describe('links', () => {
  test('only a file that is as it was committed has a commit and a link', async () => {
    const folder = repositoryWith(
      { 'src/a b#.c': 'a', 'src/crlf.c': 'a\nb\n', 'src/edited.c': 'old' },
      { remote: GITHUB },
    );
    write(folder, { 'src/crlf.c': 'a\r\nb\r\n', 'src/edited.c': 'new', 'src/staged.c': '', 'src/untracked.c': '' });
    git(folder, 'add', 'src/edited.c', 'src/staged.c');
    const head = git(folder, 'rev-parse', 'HEAD');
    const { documents } = await readInputs(join(folder, 'src'));
    expect(documents.map(({ path, repository, commit, url }) => [path, repository, commit, url])).toEqual([
      ['a b#.c', 'api', head, `https://github.com/acme/api/blob/${head}/src/a%20b%23.c`],
      ['crlf.c', 'api', head, `https://github.com/acme/api/blob/${head}/src/crlf.c`],
      ['edited.c', 'api', undefined, undefined],
      ['staged.c', 'api', undefined, undefined],
      ['untracked.c', 'api', undefined, undefined],
    ]);
  });

  test("a nested repository's files link to its own forge", async () => {
    const folder = repositoryWith({ 'a.c': '' }, { remote: GITHUB });
    git(folder, 'init', '--quiet', 'dep');
    git(join(folder, 'dep'), 'remote', 'add', 'upstream', 'https://codeberg.org/other/dep');
    const head = commit(join(folder, 'dep'), { 'b.c': '' });
    commit(folder);
    const { documents } = await readInputs(folder, { baseUrl: 'https://code.example.com/api' });
    expect(documents.map(({ url }) => url)).toEqual([
      'https://code.example.com/api/a.c',
      `https://codeberg.org/other/dep/src/commit/${head}/b.c`,
    ]);
  });

  test.for([
    ['README.md main.go', '', 'path'],
    ['README.md docs/guide.md main.go', '', 'path'],
    ['README.md docs/guide.md main.go', 'docs', 'url'],
    ['README.md src/main.go', 'src', 'path'],
    ['README.md Makefile build.sh', '', 'url'],
    ['docs/a.md docusaurus.config.js sidebars.js package.json src/pages/index.js src/css/a.css', '', 'url'],
  ])('with --base-url, a repository of %s read at "%s" gives documents with a %s', async ([names, within, field]) => {
    const folder = repositoryWith(Object.fromEntries(names.split(' ').map((name) => [name, 'Text'])));
    const { documents } = await readInputs(join(folder, within), { baseUrl: 'https://example.com' });
    expect(new Set(documents.map((document) => ('path' in document ? 'path' : 'url')))).toEqual(new Set([field]));
  });
});

describe('an index of working trees', () => {
  test('writes only what a commit changed, and gives a link once a file is committed', async () => {
    const folder = repositoryWith({ 'a.c': 'a', 'b.c': 'b' }, { remote: GITHUB });
    const index = newIndex();
    write(folder, { 'b.c': 'edited' });
    const [{ commit: first }] = (await index.run(folder)).commits;
    const second = commit(folder);
    expect(await index.run(folder)).toMatchObject({ changed: 1, unchanged: 1, commits: [{ commit: second }] });
    expect(await index.documents()).toMatchObject({ 'a.c': { commit: first }, 'b.c': { commit: second } });

    const amended = commit(folder, { 'c.c': 'c' }, '--amend');
    expect(await index.run(folder)).toMatchObject({ added: 1, changed: 1, unchanged: 1 });
    expect((await index.documents())['b.c'].url).toContain(amended);
  });

  test('has paths within each repository, and one can be refreshed alone', async () => {
    const docs = repositoryWith({ 'README.md': '# Docs' }, { name: 'docs' });
    const api = repositoryWith({ 'a.c': '', 'b.c': '', 'c.c': '' });
    const index = newIndex();
    await index.run([docs, api]);
    commit(api, { 'c.c': null });
    expect(await index.run(api, { scope: 'api' })).toMatchObject({ added: 0, changed: 0, deleted: 1, unchanged: 2 });
    expect(await index.run([docs, api])).toMatchObject({ added: 0, changed: 0, deleted: 0, unchanged: 3 });
    expect(await index.documents()).toMatchObject({
      [join(docs, 'README.md').slice(1)]: { repository: 'docs', path: 'README.md' },
      [join(api, 'a.c').slice(1)]: { repository: 'api', path: 'a.c' },
    });
  });

  test('that has the mapping of the first release keeps its documents as they are', async () => {
    const folders = ['api', 'web'].map((name) => repositoryWith({ 'a.c': name }, { name, remote: GITHUB }));
    const content = { type: 'text', fields: { grep: { type: 'wildcard', doc_values: false } } };
    const index = newIndex();
    await index.run(folders, { config: { mappings: { properties: { path: { type: 'keyword' }, content } } } });
    expect(await index.run(folders)).toMatchObject({ unchanged: 2, generation: undefined });
    const [api, web] = folders.map((folder) => join(folder, 'a.c').slice(1));
    expect(await index.documents()).toEqual({
      [api]: { path: api, content: 'api' },
      [web]: { path: web, content: 'web' },
    });
  });

  test.for([
    [{ 'svc.json': '{"port": 1}', 'README.md': '# A' }, ['new:README.md', 'new:svc.json']],
    [{ 'README.md': '# A\n## B' }, ['new:README.md']],
    [{ 'files.ndjson': '{"_id": "x", "path": "x.c", "content": ""}' }, ['new:x']],
  ])('takes a folder of %j as %j', async ([files, ids]) => {
    const index = newIndex();
    await index.run(folderWith({ 'a.c': '' }), { scope: 'old' });
    await index.run(folderWith(files), { scope: 'new' });
    expect(Object.keys(await index.documents()).sort()).toEqual([...ids, 'old:a.c']);
  });
});
