// Runs conformance cases against any Elasticsearch-compatible server. docs/testing.md describes them.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findCaseFiles, runCase } from './run-case.js';

const USAGE = `usage: node test/conformance/main.js --url URL [--record] [--reference] [--verbose] PATH...

  PATH         a case file, or a folder searched for *.json case files
  --record     fill in "expect" from the server's answers (implies --reference)
  --reference  the server is the reference: skip "spec" steps and send "equivalent" requests
  --verbose    list every check, and show the request and response of each failure`;

function printTallies(tallies) {
  const width = Math.max(...[...tallies.keys()].map((folder) => folder.length));
  const sum = { passed: 0, failed: 0 };
  for (const [folder, { passed, failed, skipped }] of tallies) {
    const counts = `${passed}/${passed + failed}`.padStart(9);
    console.log(`${folder.padEnd(width)} ${counts}${skipped ? `  (${skipped} skipped)` : ''}`);
    sum.passed += passed;
    sum.failed += failed;
  }
  console.log(`${sum.passed} passed, ${sum.failed} failed`);
  return sum;
}

async function main() {
  const flag = { type: 'boolean' };
  const { values, positionals } = parseArgs({
    options: { url: { type: 'string' }, record: flag, reference: flag, verbose: flag },
    allowPositionals: true,
  });
  const files = positionals.flatMap(findCaseFiles);
  if (!values.url || files.length === 0) throw new Error('a URL and at least one case file are required');
  const options = { ...values, reference: values.reference || values.record, interrupted: false, log: console.log };
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => {
      options.interrupted = true;
    });

  const tallies = new Map();
  for (const file of files) {
    const folder = path.basename(path.dirname(path.resolve(file)));
    if (!tallies.has(folder)) tallies.set(folder, { passed: 0, failed: 0, skipped: 0 });
    await runCase(file, tallies.get(folder), options).catch((error) => {
      throw new Error(`${file}: ${error.message}`);
    });
    if (options.interrupted) return 130;
  }
  return printTallies(tallies).failed > 0 ? 1 : 0;
}

main().then(
  (code) => {
    process.exitCode = code;
  },
  (error) => {
    console.error(`conformance: ${error.message}\n\n${USAGE}`);
    process.exitCode = 2;
  },
);
