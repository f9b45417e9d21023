import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, useBrowser } from '../../support/browser.ts';
import { ROOT } from '../../support/build.ts';
import { copyOfCheckout } from '../../support/checkout.ts';
import { titles } from './support.ts';

const open = useBrowser();

/** Resolves to the address that it says to open. */
async function npmStart() {
  const cwd = copyOfCheckout();
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SKERRY|AWS)_/.test(name)));
  // In a group of its own, since npm does not pass every signal on.
  const npm = spawn('npm', ['start', '--', '--port', '0'], {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = once(npm, 'close');
  onTestFinished(async () => {
    if (npm.exitCode === null) process.kill(-npm.pid);
    await closed;
  });
  for await (const line of createInterface(npm.stdout)) {
    const [, url] = /^Open (\S+) in a browser/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error('npm start ended without an address');
}

test('after npm start, the first hit in the manual opens its section', { timeout: 180_000 }, async () => {
  const { page } = await open(await npmStart());
  await page.getByRole('searchbox').fill('parquet');
  await eventually(async () => (await titles(page))[0]).toBe('Inputs › Parquet');
  await page.locator('.hit h3 a').first().click();
  expect(await page.locator('.prose').textContent()).toContain('One row group is in memory at a time.');
  await page.getByRole('link', { name: 'Tables', exact: true }).click();
  await page.getByRole('heading', { name: 'Inputs › Tables' }).waitFor();
  await page.getByRole('link', { name: '← Results' }).click();
  expect(await page.getByRole('searchbox').inputValue()).toBe('parquet');
});
