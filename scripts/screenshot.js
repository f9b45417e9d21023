// Makes docs/playground.png: the playground's code view, searching this project's source. Needs Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.js';

const QUERY = 'ObjectStore -file:test';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'skerry-screenshot-'));
const [store, clone] = [join(folder, 'store'), join(folder, 'skerry')];
const node = (...args) => execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });

node('scripts/build.js');
// A repository is named after its folder.
execFileSync('git', ['clone', '--quiet', cwd, clone]);
node('dist/cli.js', 'index', 'code', clone, '--store', store);
const browser = await launchChromium();
const server = spawn(process.execPath, ['dist/cli.js', 'dev', '--port', '0', '--store', store], { cwd });
try {
  const url = String(await once(server.stdout, 'data')).trim();
  const page = await browser.newPage({ viewport: { width: 1000, height: 620 }, deviceScaleFactor: 1.25 });
  await page.goto(`${url}/#code?${new URLSearchParams({ q: QUERY })}`);
  await page.locator('.facets label').first().waitFor();
  await page.screenshot({ path: join(cwd, 'docs/playground.png') });
} finally {
  server.kill();
  await browser.close();
  rmSync(folder, { recursive: true });
}
