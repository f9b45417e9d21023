import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { COMPATIBILITY_DATE } from '../../cli/dev/compatibility.ts';
import { wranglerConfig } from '../../cli/init/templates.ts';
import { projectName } from '../../cli/init/write-project.ts';
import { ROOT } from '../support/build.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const configIn = (folder) => parse(readFileSync(join(folder, 'wrangler.toml'), 'utf8'));

test('writes the binding, the trigger and the limits, and keeps package.json', async () => {
  const cwd = join(temporaryDirectory(), 'My "Shop"');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "name": "mine" }');
  expect((await runCli(['init'], { cwd })).stdout).toContain('bucket create my-shop-search');
  expect(configIn(cwd)).toMatchObject({
    name: 'my-shop-search',
    r2_buckets: [{ binding: 'SKERRY_BUCKET', bucket_name: 'my-shop-search' }],
    triggers: { crons: [expect.any(String)] },
    placement: { mode: 'smart' },
  });
  expect(readFileSync(join(cwd, 'package.json'), 'utf8')).toBe('{ "name": "mine" }');
});

test('puts the Worker where the bucket is to be', async () => {
  const cwd = temporaryDirectory();
  expect((await runCli(['init', '--location', 'enam'], { cwd })).stdout).toMatch(/bucket create \S+ --location enam/);
  expect(configIn(cwd).placement).toEqual({ region: 'aws:us-east-1' });
  expect((await runCli(['init', '--location', 'mars'], { cwd })).stderr).toContain('wnam, enam');
});

test('writes the binding, the migration, the hint and the export that searchers need', async () => {
  const cwd = temporaryDirectory();
  await runCli(['init', '--searchers', '4', '--location', 'weur'], { cwd });
  expect(configIn(cwd)).toMatchObject({
    durable_objects: { bindings: [{ name: 'SKERRY_OBJECTS', class_name: 'SkerryObject' }] },
    migrations: [{ tag: 'v1', new_sqlite_classes: ['SkerryObject'] }],
    vars: { SKERRY_SEARCHERS: 4, SKERRY_LOCATION: 'weur' },
  });
  const module = await import(pathToFileURL(join(cwd, 'worker.js')).href);
  expect(module.SkerryObject).toBe(module.default.SkerryObject);
  expect(wranglerConfig('plain', {})).not.toMatch(/durable|migrations|SEARCHERS/);
});

test('gives each project a rate limiter of its own', () => {
  const ids = ['shop-search', 'blog-search'].map((name) => parse(wranglerConfig(name, {})).ratelimits[0].namespace_id);
  expect([new Set(ids).size, ids.join()]).toEqual([2, expect.stringMatching(/^[1-9]\d*,[1-9]\d*$/)]);
});

test('keeps to the limits of the free plan', async () => {
  const cwd = temporaryDirectory();
  await runCli(['init', '--free'], { cwd });
  expect(configIn(cwd).limits).toBeUndefined();
  expect(configIn(cwd).vars.SKERRY_CPU_MS).toBeLessThan(10);
});

test('writes nothing into a folder that has a Worker', async () => {
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, 'wrangler.jsonc'), '{}');
  const { code, stderr } = await runCli(['init'], { cwd });
  expect([code, readdirSync(cwd)]).toEqual([1, ['wrangler.jsonc']]);
  expect(stderr).toContain('already has wrangler.jsonc');
});

test.for(['/', '/a/日本', '/a/-x-', `/a/${'long '.repeat(40)}`])('the name for %s suits a bucket', (folder) => {
  expect(projectName(folder)).toMatch(/^[a-z0-9][a-z0-9-]{1,61}[a-z0-9]$/);
});

test("the checkout's wrangler.toml asks for the runtime that is tested", () => {
  expect(configIn(ROOT).compatibility_date).toBe(COMPATIBILITY_DATE);
});
