import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { indexPart } from '../../cli/indexing/index-documents.ts';
import { linkTemplate, linkTo } from '../../cli/inputs/code/links.ts';
import { forgeTemplate, looksLikeRepository } from '../../cli/inputs/git/address.ts';
import { readBlobs } from '../../cli/inputs/git/objects.ts';
import { Git } from '../../cli/inputs/git/program.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { commit, git, isolateGit, newIndex, readInputs, repositoryWith, write } from './git-support.ts';
import { folderWith } from './support.ts';

beforeEach(() => void isolateGit());
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const SEED = Number(process.env.SKERRY_FUZZ_SEED ?? 1);

const urlOf = (folder) => pathToFileURL(folder).href;
const contentsOf = async (inputs, options = {}) =>
  (await readInputs(inputs, options)).documents.map(({ content }) => content);

/** Beside the working tree, with `.git` after its name. */
function bareClone(folder, ...flags) {
  git(folder, 'clone', '--quiet', '--bare', ...flags, urlOf(folder), `${folder}.git`);
  return `${folder}.git`;
}

describe('a commit', () => {
  let folder: string;
  let first: string;
  beforeAll(() => {
    isolateGit();
    folder = repositoryWith({ 'src/a.go': 'one' });
    first = git(folder, 'rev-parse', 'HEAD');
    git(folder, 'tag', '--annotate', '--message', 'First', 'v1');
    git(folder, 'branch', 'release/1');
    commit(folder, { 'src/a.go': 'two' });
    write(folder, { 'src/a.go': 'edited' });
    bareClone(folder);
  });

  test('is read from a bare repository, a URL or a working tree', async () => {
    const head = git(folder, 'rev-parse', 'HEAD');
    const document = { path: 'src/a.go', content: 'two', repository: 'api', language: 'go', commit: head };
    for (const input of [`${folder}.git`, join(folder, '.git'), urlOf(`${folder}.git`), `${folder}/src#main`]) {
      expect(await readInputs(input), input).toMatchObject({ ids: ['src/a.go'], documents: [document], warnings: [] });
    }
    expect(await contentsOf(folder, { format: 'git' })).toEqual(['two']);
  });

  test('is named by a branch, a tag or its id', async () => {
    for (const input of [folder, urlOf(folder)]) {
      for (const ref of ['v1', 'release/1', first]) {
        expect((await readInputs(input, { ref })).documents, ref).toMatchObject([{ content: 'one', commit: first }]);
      }
    }
  });

  test('of the same repository as another has its ref in its name', async () => {
    expect((await readInputs([`${folder}#v1`, `${folder}.git`])).ids).toEqual(['api@v1:src/a.go', 'api:src/a.go']);
  });

  test('that cannot be found is refused by name', async () => {
    const mark = join(temporaryDirectory(), 'ran');
    for (const input of [folder, urlOf(folder)]) {
      await expect(readInputs(input, { ref: 'v9' })).rejects.toThrow(/has no branch.* \[v9\]/);
      await expect(readInputs(input, { ref: `main; touch ${mark}` })).rejects.toThrow('has no branch');
      await expect(readInputs(input, { ref: `--upload-pack=touch ${mark}` })).rejects.toThrow('is not a branch');
    }
    await expect(readInputs(`ext::touch ${mark}`, { format: 'git' })).rejects.toThrow('does not exist');
    await expect(readInputs(folderWith({ 'a.c': '' }), { ref: 'main' })).rejects.toThrow('is not a Git repository');
    await expect(readInputs(urlOf(temporaryDirectory()))).rejects.toThrow('does not appear to be a git repository');
    await expect(readInputs(`${folder}.git`, { format: 'site' })).rejects.toThrow('check it out');
    expect(existsSync(mark)).toBe(false);
  });

  test('is read through ssh, at an address like those of scp', async () => {
    const ssh = join(folderWith({ 'ssh.sh': 'for last; do :; done; eval "$last"' }), 'ssh.sh');
    vi.stubEnv('GIT_SSH_COMMAND', `sh ${ssh}`);
    vi.stubEnv('GIT_SSH_VARIANT', 'ssh');
    expect(await contentsOf([`git@localhost:${folder}.git#v1`, `ssh://git@localhost${folder}`])).toEqual([
      'one',
      'two',
    ]);
  });

  describe('over HTTP', () => {
    const PASSWORD = 'open/sesame';
    let server: ReturnType<typeof createServer>;
    const urlWith = (login, name = 'api.git') => `http://${login}127.0.0.1:${server.address().port}/${name}`;
    beforeAll(async () => {
      server = createServer(async (request, response) => {
        if (request.headers.authorization !== `Basic ${btoa(`ada:${PASSWORD}`)}`) {
          return response.writeHead(401, { 'www-authenticate': 'Basic' }).end();
        }
        const [PATH_INFO, QUERY_STRING] = request.url.split('?');
        const { 'content-type': CONTENT_TYPE, 'git-protocol': GIT_PROTOCOL } = request.headers;
        const call = { PATH_INFO, QUERY_STRING, CONTENT_TYPE, GIT_PROTOCOL, REQUEST_METHOD: request.method };
        const env = { ...process.env, ...call, GIT_PROJECT_ROOT: dirname(folder), GIT_HTTP_EXPORT_ALL: '1' };
        const backend = spawn('git', ['http-backend'], { env });
        request.pipe(backend.stdin.on('error', () => {}));
        const answer = await buffer(backend.stdout);
        const [, type] = /Content-Type: (.*)/.exec(answer.toString());
        response.writeHead(200, { 'content-type': type }).end(answer.subarray(answer.indexOf('\r\n\r\n') + 4));
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
    });
    afterAll(() => void server.close());

    test('the command reports the commit, keeps no credentials and leaves no clone', async () => {
      const [index, TMPDIR] = [newIndex(), temporaryDirectory()];
      const url = urlWith(`ada:${encodeURIComponent(PASSWORD)}@`, 'api');
      const run = await runCli(['index', 'code', url, '--ref', 'v1', '--store', index.store], { env: { TMPDIR } });
      expect(run).toMatchObject({ code: 0, stderr: expect.stringContaining(`Read api at ${first}`) });
      const documents = await index.documents();
      expect(documents).toMatchObject({ 'src/a.go': { content: 'one' } });
      expect(JSON.stringify([run, documents])).not.toContain('sesame');
      expect(readdirSync(TMPDIR)).toEqual([]);
    });

    test.for(['', 'secret-token@', 'ada:secret-word@'])(
      'the login "%s" fails without asking or telling',
      async (login) => {
        const { message } = await readInputs(urlWith(login)).catch((error) => error);
        expect(message).toMatch(/^Cannot read http:\/\/127.*(prompts disabled|Authentication failed)/);
        expect(message).not.toContain('secret');
      },
    );
  });
});

test('a repository without commits is empty, and one without its default branch is refused', async () => {
  const folder = temporaryDirectory();
  git(folder, 'init', '--quiet', '--bare', '--initial-branch=trunk');
  const inputs = [folder, urlOf(folder)];
  for (const input of inputs)
    expect(await readInputs(input)).toMatchObject({ ids: [], warnings: [expect.stringContaining('no commits')] });
  git(repositoryWith({ 'a.c': '' }), 'push', '--quiet', folder, 'main');
  for (const input of inputs) await expect(readInputs(input)).rejects.toThrow('--ref');
});

test('a repository may use SHA-256', async () => {
  const folder = repositoryWith({ 'a.c': 'a' }, { flags: ['--object-format=sha256'] });
  const { documents } = await readInputs([folder, urlOf(folder)]);
  expect(documents.map((document) => document.commit)).toEqual(Array(2).fill(git(folder, 'rev-parse', 'HEAD')));
});

test.runIf(process.platform === 'linux')(
  'what is no text is counted, and what cannot be named is a bad record',
  async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`;
    const folder = repositoryWith({
      'a\n"é".c': 'a',
      'empty.c': '',
      'a.png': '\0',
      'b.png': '\0\0',
      'big.psd': pointer,
      'vendor/v.c': '',
    });
    symlinkSync('/etc/hostname', join(folder, 'link'));
    writeFileSync(Buffer.from(join(folder, '\xe9.c'), 'latin1'), '');
    git(folder, 'update-index', '--add', '--cacheinfo', `160000,${commit(folder)},dep`);
    git(folder, 'commit', '--quiet', '--message', 'Submodule');
    expect(await readInputs(folder, { ref: 'main', exclude: ['vendor/'] })).toMatchObject({
      ids: ['a\n"é".c', 'empty.c'],
      bad: [{ file: `${folder}:\ufffd.c`, reason: expect.stringContaining('not UTF-8') }],
      warnings: [
        `Skipped in ${folder}: 1 submodule (dep), 1 symbolic link (link), 2 binary files (such as a.png), 1 Git LFS pointer (big.psd).`,
      ],
    });
  },
);

test('of a huge blob only the start is kept', async () => {
  const folder = repositoryWith({ huge: 'x'.repeat(1 << 20), small: 'y' });
  const ids = [...git(folder, 'rev-parse', 'HEAD:huge', 'HEAD:small').split('\n'), '1'.repeat(40)];
  const blobs = [];
  for await (const blob of readBlobs(new Git({ name: '', folder }), ids, 1000)) blobs.push(blob);
  expect(blobs).toMatchObject([{ size: 1 << 20 }, { size: 1, bytes: Buffer.from('y') }, undefined]);
  expect(blobs[0].bytes.length).toBeLessThan(1 << 18);
});

test('a partial clone does not fetch, and its missing files are bad records', async () => {
  const folder = repositoryWith({ 'a.c': 'a' });
  git(folder, 'config', 'uploadpack.allowFilter', 'true');
  const { bad } = await readInputs(bareClone(folder, '--filter=blob:none'));
  expect(bad).toMatchObject([{ reason: expect.stringContaining('partial clone') }]);
});

test('a server that filters blobs out but will not send them alone is asked for all', async () => {
  const folder = repositoryWith({ 'a.c': 'a' });
  git(folder, 'config', 'uploadpack.allowFilter', 'true');
  git(folder, 'config', '--global', 'protocol.version', '0');
  expect(await contentsOf(urlOf(folder))).toEqual(['a']);
});

describe('refreshing', () => {
  test('fetches and reads only the blobs that changed', async () => {
    const folder = repositoryWith({ 'a.c': 'a', 'b.c': 'b', 'c.c': 'c', 'd.c': 'd', 'logo.png': '\0' });
    git(folder, 'config', 'uploadpack.allowFilter', 'true');
    const calls = vi.spyOn(Git.prototype, 'stream');
    const index = newIndex();
    async function refresh() {
      calls.mockClear();
      const report = await index.run(urlOf(folder));
      const blobsGivenTo = (command) =>
        calls.mock.calls.flatMap(([args, call]) => (args.includes(command) && call?.input?.match(/\w+/g)) || []).length;
      return { ...report, fetched: blobsGivenTo('fetch'), read: blobsGivenTo('cat-file') };
    }
    expect(await refresh()).toMatchObject({ added: 4, fetched: 5, read: 5 });
    commit(folder, { 'a.c': 'changed', 'b.c': null, 'e.c': 'e' });
    expect(await refresh()).toMatchObject({ added: 1, changed: 1, deleted: 1, unchanged: 2, fetched: 2, read: 2 });
    const head = commit(folder);
    expect(await refresh()).toMatchObject({ generation: undefined, commits: [{ commit: head }], fetched: 0, read: 0 });
  });

  test('gives what a new index would have, whatever has happened', async () => {
    const folder = repositoryWith({ 'a.c': '0', 'b.py': '1' }, { remote: 'https://gitlab.com/acme/api.git' });
    const index = newIndex();
    const path = fc.constantFrom('a.c', 'b.py', 'lib/c.c', 'lib/d.go');
    const content = fc.constantFrom('0', '1', '\0', Buffer.of(0xe9));
    const heads = [git(folder, 'rev-parse', 'HEAD')];
    let options = {};
    const steps = {
      commit: (a, _, text) => commit(folder, { [a]: text }),
      amend: (a, _, text) => commit(folder, { [a]: text }, '--amend'),
      remove: (a) => existsSync(join(folder, a)) && commit(folder, { [a]: null }),
      rename: (a, b) =>
        a !== b && existsSync(join(folder, a)) && commit(folder, { [b]: git(folder, 'show', `HEAD:${a}`), [a]: null }),
      reset: () => git(folder, 'reset', '--quiet', '--hard', heads[heads.length >> 1]),
      rollBack: async () => expect((await runCli(['rollback', 'code', '1', '--store', index.store])).code).toBe(0),
      exclude: (a) => (options = { ...options, exclude: [a] }),
      encoding: () => (options = { ...options, encoding: options.encoding ? undefined : 'windows-1251' }),
      link: () =>
        (options = { ...options, baseUrl: options.baseUrl ? undefined : 'https://example.com/{commit}/{path}' }),
      edit: (a, _, text) =>
        index.client().ok(`PUT /code/_doc/${encodeURIComponent(a)}`, { path: a, content: `${text}` }),
    };
    const names = ['commit', 'commit', 'commit', 'commit', 'rename', 'remove', ...Object.keys(steps)];
    const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: SEED, numRuns: 1 });
    const choices = fc.sample(fc.tuple(path, path, content), { seed: SEED, numRuns: names.length });
    const withoutCommit = ({ commit, url, ...rest }) => ({ ...rest, url: url.replace(commit, '') });
    await index.run(folder, { ref: 'main' });
    await steps.commit('lib/c.c', '', 'new');
    await index.run(folder, { ref: 'main' });
    for (const [at, name] of order.entries()) {
      await steps[name](...choices[at]);
      const { commits } = await index.run(folder, { ...options, ref: 'main', force: true });
      heads.push(commits[0].commit);
      const fresh = await readInputs(folder, { ...options, ref: 'main' });
      const held = await index.documents();
      expect(Object.keys(held).sort(), name).toEqual(fresh.ids);
      expect(
        fresh.ids.map((id) => withoutCommit(held[id])),
        name,
      ).toEqual(fresh.documents.map(withoutCommit));
      // Each link leads to a commit that is still there, and that has the same file.
      const history = git(folder, 'rev-list', 'main');
      for (const document of Object.values(held)) expect(history, name).toContain(document.commit);
      const blobs = (commitOf) =>
        git(folder, 'rev-parse', ...Object.values(held).map((file) => `${commitOf(file)}:${file.path}`));
      expect(
        blobs((file) => file.commit),
        name,
      ).toBe(blobs(() => 'main'));
    }
  });

  test('under a new mapping reads everything again, also in parts', async () => {
    const folder = bareClone(repositoryWith({ 'a.c': 'a', 'b.c': 'b' }));
    const index = newIndex();
    await index.run(folder);
    const inParts = async (run, config = undefined) => {
      const options = { store: index.store, index: 'code', inputs: [folder], threads: 1, config };
      await indexPart(options, { run, number: 1, count: 2 });
      return indexPart(options, { run, number: 2, count: 2 });
    };
    expect(await inParts('same')).toMatchObject({ changed: 0, unchanged: 2, commits: [{ repository: 'api' }] });
    expect(await inParts('new', { mappings: { properties: { content: { type: 'keyword' } } } })).toMatchObject({
      changed: 2,
    });
    expect(await index.documents()).toMatchObject({ 'a.c': { content: 'a', repository: 'api' } });
  });

  test('one of several repositories, or adding one, leaves the others alone', async () => {
    const [ours, theirs, web] = ['acme/api', 'other/api', 'web'].map((name) =>
      repositoryWith({ 'a.c': name, 'b.c': '', 'c.c': '' }, { name }),
    );
    const index = newIndex();
    await index.run([ours, theirs], { ref: 'main' });
    for (const folder of [ours, theirs]) commit(folder, { 'c.c': null });
    expect(await index.run(`${ours}#main`, { scope: 'acme/api' })).toMatchObject({
      changed: 0,
      deleted: 1,
      unchanged: 2,
    });
    expect(await index.run(`${web}#main`, { scope: 'web' })).toMatchObject({ added: 3, deleted: 0 });
    expect(await index.documents()).toMatchObject({
      'acme/api:a.c': { repository: 'acme/api', path: 'a.c', content: 'acme/api' },
      'other/api:c.c': { repository: 'other/api', path: 'c.c' },
      'web:a.c': { repository: 'web', path: 'a.c' },
    });
    expect(await index.run([ours, theirs, web], { ref: 'main' })).toMatchObject({
      changed: 0,
      deleted: 1,
      unchanged: 7,
    });
  });
});

test.for([
  ['https://ada:secret@github.com/acme/api.git', 'https://github.com/acme/api/blob/C/P'],
  ['git@github.com-work:acme/api.git', 'https://github.com/acme/api/blob/C/P'],
  ['ssh://git@ssh.github.com:443/acme/api', 'https://github.com/acme/api/blob/C/P'],
  ['ssh://git@gitlab.acme.com:2222/group/team/api.git', 'https://gitlab.acme.com/group/team/api/-/blob/C/P'],
  ['git@bitbucket.org:acme/api.git', 'https://bitbucket.org/acme/api/src/C/P'],
  ['http://gitea.lan:3000/acme/api/', 'http://gitea.lan:3000/acme/api/src/commit/C/P'],
  ['git@git.sr.ht:~ada/api', 'https://git.sr.ht/~ada/api/tree/C/item/P'],
  ['https://go.googlesource.com/tools', 'https://go.googlesource.com/tools/+/C/P'],
  ['https://git.acme.com/api.git', undefined],
  ['/srv/github.com/api.git', undefined],
])('the remote %s has its files at %s', ([remote, link]) => expect(linkTo(forgeTemplate(remote), 'P', 'C')).toBe(link));

test.for([
  ['https://ada:secret@example.com/src/', 'https://example.com/src/%24%26%7Bcommit%7D/a.c'],
  ['https://example.com/{repository}/{path}?id={commit}', 'https://example.com/api/%24%26%7Bcommit%7D/a.c?id=C'],
  ['https://github.com/acme/api', 'https://github.com/acme/api/blob/C/%24%26%7Bcommit%7D/a.c'],
])('--base-url %s gives %s', ([baseUrl, link]) => {
  expect(linkTo(linkTemplate(baseUrl, 'api', false), '$&{commit}/a.c', 'C')).toBe(link);
});

test.for([
  ['javascript:alert(1)', 'must begin with'],
  ['https://example.com/{repository}/{file}', 'has {file}'],
  ['https://example.com/', 'needs {repository}'],
])('--base-url %s is refused for several repositories', ([baseUrl, reason]) => {
  expect(() => linkTemplate(baseUrl, 'api', true)).toThrow(reason);
});

test.for([
  ['https://example.com/api.git', true],
  ['https://github.com/acme/api', true],
  ['https://github.com/acme/api/raw/main/data.csv', false],
  ['https://example.com/acme/books', false],
])('whether %s is taken for a repository is %s', ([url, expected]) => expect(looksLikeRepository(url)).toBe(expected));
