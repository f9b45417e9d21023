/** What must hold between real processes, in any store. `openPlace` gives an empty one as `{store, env}`. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../../cli/stores/open-store.ts';
import { runCli, spawnCli } from '../support/cli.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { books, byId, contents, INDEX, index, keysOf, manifestOf, ndjson } from './support.ts';

export function fileOf(documents) {
  const path = join(temporaryDirectory(), 'books.ndjson');
  writeFileSync(path, ndjson(documents));
  return path;
}

export function holdsBetweenProcesses(openPlace) {
  const open = async () => {
    const { store, env } = await openPlace();
    const command = (file, ...flags) => [
      ['index', INDEX, file, '--id-field', 'id', '--store', store, ...flags],
      { env: { ...env, TMPDIR: temporaryDirectory() } },
    ];
    const run = async (...args) => {
      const { code, stdout, stderr } = await runCli(...command(...args));
      expect(code, stderr).toBe(0);
      return stdout;
    };
    return { store: openStore(store, env), run, start: (...args) => spawnCli(...command(...args)) };
  };

  test('six jobs appending at once all land', async () => {
    const { store, run } = await open();
    await Promise.all([0, 1, 2, 3, 4, 5].map((job) => run(fileOf(books(job * 50, job * 50 + 50)), '--append')));
    expect(await contents(store)).toEqual(byId(books(0, 300)));
  });

  test('four parts give the same answers as one job', async () => {
    const file = fileOf([...books(0, 5000), ...books(10, 20, 'second')]);
    const [whole, shared] = [await open(), await open()];
    await whole.run(file);
    const reports = await Promise.all(
      [1, 2, 3, 4].map((part) => shared.run(file, '--part', `${part}/4`, '--run', 'r')),
    );
    expect(reports.filter((report) => report.includes('5000 added'))).toHaveLength(1);
    expect((await manifestOf(shared.store)).generation).toBe(1);
    expect(Object.entries(await contents(shared.store))).toEqual(Object.entries(await contents(whole.store)));
    const query = { query: { match: { title: 'second book 4321' } }, size: 30 };
    const [expected, actual] = await Promise.all(
      [whole, shared].map(({ store }) => inProcessClient({ store }).ok(`POST /${INDEX}/_search`, query)),
    );
    expect(expected.hits.hits).toHaveLength(30);
    expect(actual.hits).toEqual(expected.hits);
  });

  test.each(['jobs/leases/', 'data/', 'commits/'])(
    'a job killed once it has written to %s leaves a whole index',
    async (folder) => {
      const { store, run, start } = await open();
      const [before, after] = [books(0, 20), books(5, 1000, 'second')];
      await index(store, before);
      const count = async () => (await keysOf(store, `indexes/${INDEX}/${folder}`)).length;
      const [initial, file] = [await count(), fileOf(after)];
      const job = start(file);
      const ended = once(job, 'exit');
      while (job.exitCode === null && (await count()) === initial)
        await new Promise((resolve) => setTimeout(resolve, 2));
      job.kill('SIGKILL');
      await ended;
      expect([byId(before), byId(after)]).toContainEqual(await contents(store));
      await run(file);
      expect(await contents(store)).toEqual(byId(after));
    },
  );
}
