import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { openInputs } from '../../cli/inputs/open-inputs.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { drain } from './support.ts';

/** Answers each request with `answer(request)`, a status and a body. Resolves to its host. */
async function serve(answer) {
  const server = createServer((request, response) => {
    const [status, body] = answer(request);
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

test('a running index is copied with its ids and its mapping', async () => {
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  await worker.ok('PUT /old', { mappings: { properties: { n: { type: 'short' } } } });
  const numbers = Array.from({ length: 600 }, (_, n) => n);
  await worker.ok(
    'POST /old/_bulk?refresh=true',
    numbers.flatMap((n) => [{ index: { _id: `d${n}` } }, { n }]),
  );

  const store = ['--store', temporaryDirectory()];
  expect(await runCli(['index', 'copy', `${worker.url.replace(/\/$/, '')}/old`, ...store])).toMatchObject({ code: 0 });
  const exported = (await runCli(['export', 'copy', ...store])).stdout.trim().split('\n');
  expect(exported.map((line) => JSON.parse(line))).toEqual(numbers.map((n) => ({ _id: `d${n}`, n })));
  const { mappings } = JSON.parse((await runCli(['export', 'copy', '--mapping', ...store])).stdout);
  expect(mappings.properties).toEqual({ n: { type: 'short' } });
});

test('--dry-run lists every unsupported part of a mapping', async () => {
  const properties = { a: { type: 'percolator' }, b: { type: 'text', analyzer: 'kuromoji' }, c: { type: 'long' } };
  const host = await serve(() => [200, { old: { aliases: {}, mappings: { properties } } }]);
  const { code, stderr } = await runCli([
    'index',
    'x',
    `http://${host}/old`,
    '--dry-run',
    '--store',
    temporaryDirectory(),
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/percolator.*\n.*kuromoji/);
});

test('a scroll that ends early is an error', async () => {
  const page = { hits: { total: { value: 3 }, hits: [] } };
  const host = await serve(({ method }) => [200, method === 'GET' ? { old: { mappings: {} } } : page]);
  await expect(drain(await openInputs([`http://${host}/old`], {}))).rejects.toThrow('0 of 3');
});

test('a URL may be a file, and its credentials are sent but never shown', async () => {
  const host = await serve(({ headers }) =>
    headers.authorization === `Basic ${btoa('me:p@ss')}` ? [200, 'n\n1\n'] : [401, ''],
  );
  expect((await drain(await openInputs([`http://me:p%40ss@${host}/a.csv`], {}))).documents).toEqual([{ n: 1 }]);
  const refusal = await openInputs([`http://me:hush@${host}/a.csv?signature=hush`], {}).catch((error) => error.message);
  expect(refusal).toContain(`http://${host}/a.csv: it answered 401`);
  expect(refusal).not.toContain('hush');
});
