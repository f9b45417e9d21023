import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const COUNT = 3000;

/** Enough for three threads. One id is repeated within a task and one across tasks, and a new field's type depends on the order. */
function writeInput(change = (line, _number) => line) {
  const directory = temporaryDirectory();
  const lines = Array.from({ length: COUNT + 1 }, (_, number) => {
    const record = {
      id: String(number === 7 ? 5 : number % COUNT),
      late: number < 900 ? undefined : number < 1000 ? 'a' : number,
    };
    return change(JSON.stringify({ ...record, body: `word${number} `.padEnd(1100, 'filler ') }), number);
  });
  writeFileSync(join(directory, 'input.ndjson'), lines.join('\n'));
  writeFileSync(join(directory, 'config.json'), '{}');
  return directory;
}

const index = (cwd, threads) =>
  runCli(
    [
      'index',
      'test',
      'input.ndjson',
      '--config',
      'config.json',
      '--id-field',
      'id',
      '--store',
      `store-${threads}`,
      '--threads',
      `${threads}`,
    ],
    { cwd },
  );

test('three threads make the index that one makes', async () => {
  const cwd = writeInput();
  const exports = [];
  for (const threads of [1, 3]) {
    const { stdout, stderr } = await index(cwd, threads);
    expect(stdout + stderr).toContain(`${COUNT - 1} added, 0 changed, 0 deleted, 0 unchanged, 2 repeated`);
    exports.push((await runCli(['export', 'test', '--store', `store-${threads}`], { cwd })).stdout);
  }
  expect(exports[0].trim().split('\n').at(-1)).toContain(`word${COUNT} `);
  expect(exports[1] === exports[0]).toBe(true);
  expect((await runCli(['check', 'test', '--store', 'store-3'], { cwd })).code).toBe(0);
});

test('of the bad records that several threads find, the first in the input is named', async () => {
  const cwd = writeInput((line, number) => (number === 1900 || number === 2100 ? line.slice(0, -1) : line));
  const { code, stderr } = await index(cwd, 3);
  expect(stderr).toContain('input.ndjson:1901: the line is not valid JSON');
  expect(code).toBe(1);
});
