// The benchmarks behind docs/performance.md, one after another, and then whether each met its targets.
//
//   npm run bench [-- CORPUS... --only REGEX]
//
// It fails if any gives a wrong answer or cannot run. A missed target is reported, and is no failure: most depend on the machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { SUITE } from './lib/suite.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const known = new Set(SUITE.flatMap(({ needs }) => needs ?? []));
const isOnCorpus = ({ needs }) => positionals.length === 0 || positionals.includes(needs);
const chosen = SUITE.filter((run) => isOnCorpus(run) && new RegExp(values.only ?? '').test(run.command));
if (chosen.length === 0 || positionals.some((corpus) => !known.has(corpus))) {
  console.error(`The corpora are ${[...known].join(', ')}, and bench/lib/suite.js lists the runs.`);
  process.exit(2);
}

/** Shows its output as it comes. */
async function execute(command) {
  const [script, ...args] = command.split(' ');
  const child = spawn(process.execPath, [`bench/${script}.js`, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
    process.stdout.write(chunk);
  });
  const [status] = await once(child, 'close');
  return { status, lastLine: output.trimEnd().split('\n').at(-1) };
}

const verdicts = [];
for (const { command, targets } of chosen) {
  console.log(`\n== ${command}`);
  const { status, lastLine } = await execute(command);
  if (status !== 0) {
    process.exitCode = 1;
    verdicts.push(`FAILED  ${command}`);
    continue;
  }
  if (targets.length === 0) verdicts.push(`ran     ${command}`);
  for (const { name, figureOf, isMet, bound, limit } of targets) {
    const figure = figureOf(JSON.parse(lastLine));
    verdicts.push(`${isMet(figure) ? 'met    ' : 'MISSED '} ${command}: ${name} ${figure}, of ${bound} ${limit}`);
  }
}
console.log(`\n${verdicts.join('\n')}\n`);
console.log(
  'OpenSearch and MinIO may still run. Stop them with "scripts/service stop peer" and "scripts/service stop s3".',
);
