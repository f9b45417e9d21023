import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { spawnCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const KEY = 'admin-key-of-the-client-tests';

let server;
let url;
beforeAll(async () => {
  server = spawnCli(['dev', '--port', '0', '--store', temporaryDirectory()], { env: { SKERRY_ADMIN_KEY: KEY } });
  server.stderr.resume();
  url = String((await once(server.stdout, 'data'))[0]).trim();
  server.stdout.resume();
});
afterAll(async () => {
  if (server.kill()) await once(server, 'close');
});

/** Rejects, with the script's output, unless all of its tests pass. */
async function run(interpreter, script) {
  const path = fileURLToPath(new URL(`clients/${script}`, import.meta.url));
  const env = { ...process.env, SKERRY_URL: url, SKERRY_KEY: KEY };
  const { stdout, stderr } = await promisify(execFile)(interpreter, [path], { env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout + stderr;
}

test("Python's client, with its helpers and its DSL", async () => {
  expect(await run(process.env.SKERRY_TEST_PYTHON ?? 'python3', 'python_client.py')).toMatch(/Ran [1-9]\d* tests.*OK/s);
});

test("Ruby's client, and elasticsearch-model over ActiveRecord", async () => {
  expect(await run('ruby', 'ruby_client.rb')).toMatch(/[1-9]\d* assertions, 0 failures, 0 errors, 0 skips/);
});
