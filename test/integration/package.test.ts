import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { builtFile, ROOT } from '../support/build.ts';
import { copyOfCheckout } from '../support/checkout.ts';
import { httpClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const FREE_PLAN_BUNDLE_BYTES = 3 * 2 ** 20;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SKERRY|AWS|CLOUDFLARE)_/.test(name))),
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const wrangler = join(ROOT, 'node_modules/.bin/wrangler');

async function tarball() {
  const folder = temporaryDirectory();
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, `skerry-${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}.tgz`);
}

const gitUrl = () => `git+${pathToFileURL(copyOfCheckout())}`;

const LIBRARY_USE = `
import { createWorker, type CustomQuery, directoryStore } from 'skerry';
import { createTenantKey } from 'skerry/keys';
import { indexDocuments } from 'skerry/indexer';
const everything: CustomQuery = () => ({ match_all: {} });
export default createWorker({ customQueries: { everything }, store: directoryStore('store'), env: { SKERRY_LOG: false } });
export const key: string = await createTenantKey({ searchKey: 'key', indexes: { more: {} } });
export const added: number = (await indexDocuments({ store: 'store', index: 'more', documents: [{ n: 1 }] })).added;
// @ts-expect-error
await indexDocuments({ store: 1 });
`;

const npmMajor = Number.parseInt(await run(ROOT, 'npm', '--version'), 10);

// From version 12, npm refuses a git URL.
describe.for([['a tarball', tarball], ...(npmMajor < 12 ? [['a git URL', gitUrl]] : [])])(
  'installed from %s',
  ([, source]) => {
    test('it indexes, serves, searches and deploys', { timeout: 300_000 }, async () => {
      const project = temporaryDirectory();
      const npx = (...args) => run(project, 'npx', '--no', ...args);
      writeFileSync(join(project, 'package.json'), '{"name": "mine", "type": "module"}');
      await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
      const manifest = readFileSync(join(project, 'package.json'), 'utf8');

      writeFileSync(join(project, 'birds.csv'), 'id,name\n1,Arctic tern\n2,Great skua\n');
      await npx('skerry', 'index', 'birds', 'birds.csv', '--id-field', 'id');
      expect(JSON.parse(await npx('skerry', 'search', 'birds', 'skua', '--json')).hits.hits).toMatchObject([
        { _id: '2' },
      ]);

      const server = spawn(join(project, 'node_modules/.bin/skerry'), ['dev', '--port', '0'], { cwd: project, env });
      try {
        const url = String((await once(server.stdout, 'data'))[0]).trim();
        expect((await httpClient(url).ok('GET /_search?q=tern')).hits.hits).toMatchObject([{ _id: '1' }]);
      } finally {
        server.kill();
      }
      expect(await once(server, 'exit')).toEqual([0, null]);

      writeFileSync(join(project, 'use.ts'), LIBRARY_USE);
      await run(project, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'use.ts');
      const script = `import { indexDocuments } from 'skerry/indexer';
      console.log((await indexDocuments({ store: 'store', index: 'more', documents: [{ n: 1 }] })).added);`;
      expect(await run(project, process.execPath, '--input-type=module', '-e', script)).toBe('1\n');

      expect(await npx('skerry', 'init')).toContain('wrangler r2 bucket create');
      expect(readFileSync(join(project, 'package.json'), 'utf8')).toBe(manifest);
      expect(readFileSync(join(project, 'worker.js'), 'utf8')).toContain("from 'skerry'");
      expect(await npx('wrangler', 'deploy', '--dry-run', '--outdir', 'out')).toContain('env.SKERRY_BUCKET');
      expect(gzipSync(readFileSync(join(project, 'out/worker.js'))).length).toBeLessThan(FREE_PLAN_BUNDLE_BYTES);
    });
  },
);

test('a project for the free plan deploys from a folder in which nothing is installed', async () => {
  const project = temporaryDirectory();
  await run(project, process.execPath, builtFile('cli.js'), 'init', '--free');
  expect(await run(project, wrangler, 'deploy', '--dry-run', '--outdir', 'out')).toContain('env.SKERRY_CPU_MS (5)');
  expect(statSync(join(project, 'out/worker.js')).size).toBeGreaterThan(100_000);
});

test("the checkout's own wrangler.toml deploys", async () => {
  const output = await run(ROOT, wrangler, 'deploy', '--dry-run', '--outdir', temporaryDirectory());
  expect(output).toContain('env.SKERRY_BUCKET');
});
