// Makes docs/playground.png: the playground, running a regex search over this project's source. Needs Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.js';

const PATTERN = 'class \\w+(Writer|Reader|Cursor)\\b';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const store = mkdtempSync(join(tmpdir(), 'skerry-screenshot-'));
const node = (...args) => execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });

node('scripts/build.js');
node('dist/cli.js', 'index', 'source', '.', '--exclude', 'test', '--store', store);
const browser = await launchChromium();
const server = spawn(process.execPath, ['dist/cli.js', 'dev', '--port', '0', '--store', store], { cwd });
try {
  const url = String(await once(server.stdout, 'data')).trim();
  const page = await browser.newPage({ viewport: { width: 880, height: 552 }, deviceScaleFactor: 1.25 });
  await page.goto(`${url}/#search?${new URLSearchParams({ mode: 'regex', q: PATTERN })}`);
  await page.locator('.lines').first().waitFor();
  await page.getByLabel('Match case').check();
  await page.locator('.results[aria-busy=false]').waitFor();
  await page.screenshot({ path: join(cwd, 'docs/playground.png') });
} finally {
  server.kill();
  await browser.close();
  rmSync(store, { recursive: true });
}
