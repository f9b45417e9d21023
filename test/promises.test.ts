// What programs may rely on. Each list may grow, but nothing may leave it.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROUTES } from '../src/http/all-routes.ts';
import { builtFile, ROOT } from './support/build.ts';
import { runCli } from './support/cli.ts';

const FLAGS = {
  init: '--free --location --searchers',
  index: `--store --config --id-field --format --encoding --records --orient --delimiter --quote --escape --header-line --decimal --date-order
    --content --ignore --weight --meta --set
    --base-url --ref --exclude --grep --append --scope --dry-run --skip-bad --rejects --force --part --run --threads --grace --keep`,
  dev: '--store --port --searchers --inspector-port',
  serve: '--store --host --port --processes --cron --rate-limit --trust-proxy',
  search: '--store --url --as --size --json',
  grep: `-i --ignore-case -F --fixed-strings -l --files-with-matches -c --count -C --context -g --glob --field --path-field
    -n --line-number -E --extended-regexp --color --store --url
    -e --regexp -S --smart-case -s --case-sensitive -w --word-regexp -x --line-regexp -v --invert-match -U --multiline
    --multiline-dotall --crlf --iglob -t --type -T --type-not --type-list --repo -A --after-context -B --before-context
    -m --max-count --max-results -M --max-columns --max-columns-preview -o --only-matching --files-without-match --files
    --count-matches -q --quiet --json --vimgrep --column -N --no-line-number -H --with-filename -I --no-filename
    --heading --no-heading -0 --null --path-style`,
  cat: '--lines --repo --field --path-field --store --url',
  mcp: '--store --url',
  key: '--expires',
  queries: '--dataset --days --index --size --json',
  status: '--store --json --url',
  history: '--store',
  rollback: '--store',
  merge: '--store',
  upgrade: '--store --to',
  gc: '--store --grace --keep --dry-run',
  check: '--store',
  export: '--store --mapping',
  delete: '--store',
};

test("the package's entry points and what they export", async () => {
  const { exports, bin } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
  expect([Object.keys(bin), Object.keys(exports)]).toEqual([
    ['skerry'],
    ['.', './indexer', './keys', './package.json'],
  ]);
  const load = (entry) => import(pathToFileURL(builtFile(entry.default.replace('./dist/', ''))).href);
  const [worker, indexer] = [await load(exports['.']), await load(exports['./indexer'])];
  const everywhere = ['SkerryObject', 'createWorker', 'default', 'memoryStore', 'r2Store', 's3Store'];
  expect(Object.keys(worker).sort()).toEqual(everywhere);
  expect(Object.keys(await load(exports['.'].node)).sort()).toEqual([...everywhere, 'directoryStore'].sort());
  expect(Object.keys(await load(exports['./keys']))).toEqual(['createTenantKey']);
  expect(Object.keys(worker.default).sort()).toEqual(['SkerryObject', 'fetch', 'scheduled']);
  expect(Object.keys(indexer).sort()).toEqual(['SkerryError', 'indexDocuments']);
});

test('the commands', async () => {
  const [, listed] = (await runCli(['--help'])).stdout.split('Commands:');
  expect(listed.match(/(?<=^ {2})\w+/gm)).toEqual([...Object.keys(FLAGS), 'help']);
});

test.for(Object.entries(FLAGS))('the flags of skerry %s', async ([command, flags]) => {
  const help = (await runCli([command, '--help'])).stdout;
  const listed = help.match(/(?<=^ {2})(-\w, )?--[\w-]+/gm).flatMap((names) => names.split(', '));
  expect(listed.sort()).toEqual([...flags.split(/\s+/), '-h', '--help'].sort());
});

test('the routes, and who may use them', async () => {
  const lines = ROUTES.flatMap(({ paths, methods, access }) => paths.map((path) => `${path} ${methods} ${access}\n`));
  await expect(lines.sort().join('')).toMatchFileSnapshot('fixtures/routes.txt');
});
