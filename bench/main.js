// `npm run bench [-- CORPUS...]`: the benchmarks behind docs/performance.md, one after another.
import { spawnSync } from 'node:child_process';

const corpora = process.argv.length > 2 ? process.argv.slice(2) : ['dictionary', 'code', 'kernel'];

function run(script, ...args) {
  console.log(`\n== ${script} ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [`bench/${script}.js`, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}

for (const corpus of corpora) {
  run('race', corpus);
  run('throughput', corpus);
  run('live', corpus);
  if (corpus !== 'dictionary') run('cold', corpus, '--reuse');
}
for (const site of ['python', 'postgres', 'django']) run('relevance', site);
run('dashboards');
run('fuzz');
run('trickle');
run('trickle', '--rate', '20', '--servers', '4');
run('trickle', '--rate', '400', '--servers', '4', '--writer');
if (corpora.includes('dictionary')) {
  run('tenants');
  run('unit-costs');
}
if (corpora.includes('code')) {
  run('faults', 'code');
  run('symbols');
  run('code-query');
  run('ripgrep');
}
if (corpora.includes('kernel')) {
  run('live', 'kernel', '--reuse', '--searchers', '1');
  run('live', 'kernel', '--copies', '8', '--searchers', '8');
  run('scan', 'kernel', '--reuse');
  run('growth');
  run('budget', 'kernel');
  run('load', 'kernel');
}
console.log(
  '\nOpenSearch and MinIO are still running. Stop them with "scripts/service stop peer" and "scripts/service stop s3".',
);
