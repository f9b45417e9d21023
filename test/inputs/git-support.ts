import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vi } from 'vitest';
import { indexDocuments } from '../../cli/indexing/index-documents.ts';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { openStore } from '../../cli/stores/open-store.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { drain } from './support.ts';

/** Gives Git a home of its own, without the settings of whoever runs the tests, and returns it. */
export function isolateGit() {
  const home = temporaryDirectory();
  writeFileSync(
    join(home, '.gitconfig'),
    '[user]\nname = Ada\nemail = ada@example.com\n[init]\ndefaultBranch = main\n',
  );
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_CONFIG_HOME', join(home, '.config'));
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(home, '.gitconfig'));
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  return home;
}

export const git = (folder, ...args) =>
  execFileSync('git', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();

/** `null` deletes a file. */
export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (content === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), content);
  }
}

/** Commits these changes with any others, and returns the commit's id. */
export function commit(folder, files = {}, ...flags) {
  write(folder, files);
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'Change', ...flags);
  return git(folder, 'rev-parse', 'HEAD');
}

/** A working tree with one commit, at `name` in a new folder. */
export function repositoryWith(files, { name = 'api', remote = undefined, flags = [] } = {}) {
  const folder = join(temporaryDirectory(), name);
  mkdirSync(folder, { recursive: true });
  git(folder, 'init', '--quiet', '--template=', ...flags);
  if (remote) git(folder, 'remote', 'add', 'origin', remote);
  commit(folder, files);
  return folder;
}

/** What the inputs give without an index, with the warnings. */
export async function readInputs(inputs, options = {}) {
  const warnings = [];
  const source = await openInputs([inputs].flat(), { ...options, onWarning: (message) => warnings.push(message) });
  return { ...(await drain(source)), warnings };
}

/** An index in a new store. `documents` gives an object from id to source. */
export function newIndex() {
  const store = temporaryDirectory();
  const client = () => inProcessClient({ store: openStore(store) });
  return {
    store,
    client,
    run: (inputs, options = {}) =>
      indexDocuments({ store, index: 'code', inputs: [inputs].flat(), threads: 1, ...options }),
    async documents() {
      const { hits } = await client().ok('POST /code/_search', { size: 1000 });
      return Object.fromEntries(hits.hits.map(({ _id, _source }) => [_id, _source]));
    },
  };
}
