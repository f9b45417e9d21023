// `npm start`: indexes this project's own source and docs, and serves them.
import { execFileSync, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const store = ['--store', '.skerry'];
const node = (...args) => execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });

node('scripts/build.js');
node('dist/cli.js', 'index', 'source', '.', '--exclude', 'test/conformance/cases', '--force', ...store);
node('dist/cli.js', 'index', 'docs', 'docs', '--force', ...store);

const server = spawn(process.execPath, ['dist/cli.js', 'dev', ...store, ...process.argv.slice(2)], {
  cwd,
  stdio: ['ignore', 'pipe', 'inherit'],
});
server.stdout.once('data', (line) => {
  const url = String(line).trim();
  console.log(`
Open ${url} in a browser, or try:

  curl '${url}/_search?q=trigram&size=3&_source=path,url&pretty'
  npx --no skerry grep source 'class \\w+Writer'
`);
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => server.kill(signal));
server.on('exit', (code) => process.exit(code ?? 1));
