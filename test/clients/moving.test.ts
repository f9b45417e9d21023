// Copying a running index.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copiedDefinition } from '../../cli/inputs/copied-definition.ts';
import { findDefinitionProblems, parseIndexDefinition } from '../../schema/schema.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';

test('what has no bearing on stored documents is left out of a definition', () => {
  const index = {
    default_pipeline: 'enrich',
    final_pipeline: '_none',
    mode: 'logsdb',
    sort: { field: ['at'] },
    mapping: { total_fields: { limit: '2000', ignore_dynamic_beyond_limit: 'true' }, source: { mode: 'SYNTHETIC' } },
  };
  const properties = { at: { type: 'date' } };
  const mappings = { _data_stream_timestamp: { enabled: true }, _source: { mode: 'synthetic' }, properties };
  const warnings = [];
  const copied = copiedDefinition({ settings: { index }, mappings }, (message) => warnings.push(message));
  expect(parseIndexDefinition(copied)).toEqual({
    settings: { mapping: { total_fields: { limit: '2000' } } },
    mappings: { properties },
  });
  expect(warnings.join('\n')).toMatch(/^.*default_pipeline.*\n.*index\.sort.*\n.*beyond_limit.*$/);
});

test('no unsupported part hides another, and none is listed twice', () => {
  const problems = findDefinitionProblems({
    settings: {
      analysis: {
        analyzer: { own: { char_filter: ['no_1'], tokenizer: 'no_2', filter: ['lowercase', 'no_3', 'stems', 'no_4'] } },
        filter: { stems: { type: 'no_5' } },
      },
    },
    mappings: {
      properties: {
        a: {
          type: 'text',
          analyzer: 'no_6',
          search_analyzer: 'no_7',
          fields: { b: { type: 'text', analyzer: 'no_8' } },
        },
        c: { properties: { d: { type: 'no_9', fields: { e: { type: 'no_0' }, f: { type: 'keyword' } } } } },
      },
    },
  });
  expect(
    problems
      .map((problem) => /no_(\d)/.exec(problem)?.[1])
      .sort()
      .join(''),
  ).toBe('0123456789');
});

test('routing and long versions outlast a new mapping, and routing a copy and an export', async () => {
  const worker = await startWorker({ env: { SKERRY_MAX_STALE_MS: '0' } });
  onTestFinished(() => worker.stop());
  await worker.ok('PUT /old/_doc/1?routing=north&version_type=external&version=1709251200000000001', { n: 1 });
  const folder = temporaryDirectory();
  const cli = async (...args) => {
    const { code, stdout, stderr } = await runCli([...args, '--store', worker.store], { cwd: folder });
    expect(code, stderr).toBe(0);
    return stdout;
  };
  await cli('index', 'copy', new URL('/old', worker.url).href);
  const exported = await cli('export', 'copy');
  expect(exported).toBe('{"_id":"1","_routing":"north","n":1}\n');
  writeFileSync(join(folder, 'export.ndjson'), exported);
  await cli('index', 'again', 'export.ndjson');
  const again = await worker.ok('GET /again/_doc/1');
  expect([again._routing, again._source]).toEqual(['north', { n: 1 }]);

  writeFileSync(join(folder, 'more.ndjson'), '{"_id":"2","n":2}\n');
  writeFileSync(join(folder, 'config.json'), '{"mappings":{"properties":{"n":{"type":"keyword"}}}}');
  await cli('index', 'old', 'more.ndjson', '--append', '--config', 'config.json');
  await cli('merge', 'old');
  expect((await worker.send('GET /old/_doc/1')).text).toMatch(/"_version":1709251200000000001,.*"_routing":"north"/);
});
