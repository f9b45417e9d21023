// Compares the output and exit status of `skerry grep` with ripgrep's, on an index of three awkward repositories.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import * as skerry from './skerry.js';

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('');

const REPOSITORIES = {
  alpha: {
    'README.md': '# Alpha\n\nA needle, and a Needle.\n\n\nneedles\nneedle\n',
    'go.mod': 'module alpha\n',
    'tsdb/head.go':
      'package tsdb\n\n// NewHead makes a head.\nfunc NewHead(a int,\n\tb int) {\n\tprint("a", "needle")\n}\n\nfunc x() {\n}\n',
    'tsdb/head_test.go': 'func TestNewHead() { needle_1(); -needle- }\nneedle needle\nneedle\nx\nneedle\n',
    'tsdb/wal/log.go': 'no final newline\nneedle',
    'deps/lib/a.go': 'a needle in deps\n',
    'empty.txt': '',
    'blank.txt': '\n\n',
  },
  beta: {
    'README.md': 'Beta needle\n',
    'src/windows.c': 'int needle;\r\n\r\nneedle\r\nfunc a(b,\r\n  c) {\r\n}\r\nlast needle;',
    'src/mixed.H': 'needle;\r\nneedle;\nother\r\n',
    'src/greek.txt': 'ΟΔΟΣ\nοδος\nοδοσ é needle 世界 😀 needle\nµ μ Μ ſ K İ ı i ٣\nnaïveneedle cafe\u0301 needle\n',
    'deps/b c.ts': 'const needle = "x" + "y";\n',
    '.hidden/[id].tsx': 'needle\n',
  },
  gamma: {
    'go.mod': 'module gamma // needle\n',
    'web/app.min.js': `${numbered(1200, (at) => `needle(${at});`)}\nshort needle\n${'é'.repeat(300)}\n`,
    'tsdb/long.txt': numbered(4000, (at) => (at % 701 === 5 ? `line ${at} has a needle\n` : `line ${at} é\n`)),
    Makefile: 'all:\n\tneedle\n',
  },
};

const words = (text) => text.split(' ').filter(Boolean);

const PATTERNS = [
  ...words('needle Needle NEEDLE needle;$ ^needle ^$ \\bneedle\\b need|needle needle|need ".*?" ".*" -needle- nowhere'),
  ...words('οδος µ (?i)s\\W+k ^[^l].*\\d\\b n\\w+?e \\s+needle [A-Z]\\w+ ^\\}$ 世.|😀 (?U)ne.+e e\\W*$ ^x*'),
];
const MULTILINE_PATTERNS = words(
  'needle\\nneedle ,\\s+\\w \\{[^}]*\\} (?s)func.*?\\{ \\n\\n needle\\n ^needle$ needle\\z ;\\r?\\n needle',
);

/** Each row has flags of which a random search takes at most one. */
const FLAGS = [
  ['-i', '-S', '-s', '-i -s', '-s -S'],
  ['-w', '-x', '-x -w'],
  ['-F'],
  ['-v'],
  ['--crlf'],
  ['-e other', '-e ^func -e é\\b'],
  ['-A1', '-B2', '-C1', '-A2 -C1', '-C3 -B0'],
  ['-m1', '-m2', '-m0'],
  ['-o'],
  ['-l', '-c', '--count-matches', '--files-without-match', '-q', '--json', '--json', '--vimgrep', '--vimgrep'],
  ['--column'],
  ['-N', '-I', '-N -I'],
  ['--heading'],
  ['-0'],
  ['-M6', '-M7', '-M20', '-M12 --max-columns-preview', '-M100 --max-columns-preview'],
];

/** These choose files. The same goes for their rows. */
const CHOICES = [
  [
    '-g *.go',
    '-g tsdb/*',
    '-g tsdb/**',
    '-g go.mod',
    '-g /README.md',
    '-g *.{c,ts}',
    '-g **/wal/*.g?',
    '-g \\[id\\].*',
  ],
  ['-g !deps/', '-g !*_test.go', '-g !tsdb', '-g !/src/[a-m]*', '-g !**/lib/**', '-g !*.[!g]*', '-g !*'],
  ['-g *.md', '-g *.go', '--iglob *.h', '--iglob !readme.*'],
  ['-t go', '-t c -t ts', '-T go', '-t make', '-t all -T md', '-T c -t cpp'],
  ['tsdb', 'deps src', 'go.mod', 'tsdb/wal/', 'tsdb/head_test.go web'],
];

/**
 * With the first, ripgrep prints more lines than -m allows. With the others, whether it calls an unended last line
 * context depends on how many files it was given.
 */
const RIPGREP_FAULTS = ['-v -m -U', '-v -m -A', '-v -m -C'].map(words);

/** The `rg` on the PATH, or else conda-forge's. */
export function currentRipgrep() {
  const version = /\d+/.exec(spawnSync('rg', ['--version'], { encoding: 'utf8' }).stdout ?? '');
  if (Number(version?.[0]) >= 15) return 'rg';
  const prefix = path.join(temporaryFolder(), 'env');
  execFileSync('micromamba', ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', 'ripgrep=15']);
  return path.join(prefix, 'bin', 'rg');
}

/** It is removed when the process exits. */
export function temporaryFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'skerry-ripgrep-'));
  process.once('exit', () => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** Writes the checkouts side by side, and indexes them as `code`. */
export function indexRepositories() {
  const [folder, store] = [temporaryFolder(), temporaryFolder()];
  for (const [repository, files] of Object.entries(REPOSITORIES)) {
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(folder, repository, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
    const args = ['index', 'code', repository, '--scope', repository, '--format', 'source', '--store', store];
    execFileSync(process.execPath, [skerry.bin(), ...args], { cwd: folder, stdio: 'pipe' });
  }
  return { folder, store };
}

function searchesOf(combinations, seed) {
  const plain = { pattern: 'needle', flags: [], choice: [] };
  const multiline = (pattern, flags) => ({ ...plain, pattern, flags: ['-U', ...words(flags)] });
  const some = (rows) =>
    fc
      .tuple(...rows.map((row) => fc.tuple(fc.noBias(fc.nat(4)), fc.noBias(fc.constantFrom(...row)))))
      .map((picks) => picks.flatMap(([die, flags]) => (die === 0 ? words(flags) : [])));
  const patterns = [...PATTERNS.map((one) => [one]), ...MULTILINE_PATTERNS.map((one) => [one, '-U'])];
  const random = fc
    .tuple(fc.noBias(fc.constantFrom(...patterns)), some(FLAGS), some(CHOICES))
    .map(([[pattern, ...mode], flags, choice]) => ({ pattern, flags: [...mode, ...flags], choice }))
    .filter(
      ({ flags }) => !RIPGREP_FAULTS.some((all) => all.every((flag) => flags.some((one) => one.startsWith(flag)))),
    );
  return [
    ...[...new Set(FLAGS.flat())].map((flags) => ({ ...plain, flags: words(flags) })),
    ...CHOICES.flat().map((choice) => ({ ...plain, flags: ['--files'], choice: words(choice) })),
    ...PATTERNS.map((pattern) => ({ ...plain, pattern, flags: ['-io'] })),
    ...MULTILINE_PATTERNS.flatMap((pattern) => ['', '--json'].map((flags) => multiline(pattern, flags))),
    multiline('func.*?\\{', '--multiline-dotall'),
    { ...plain, pattern: '' },
    { ...plain, pattern: 'a\\nb' },
    ...fc.sample(random, { seed, numRuns: combinations }),
  ];
}

function run(program, args, cwd) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Leaves out the times, and what depends on how much of the files that gave no result was read. */
function comparableJson(output, stopsEarly) {
  const messages = output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const lines = messages.map(({ type, data: { elapsed_total, stats, ...data } }) => {
    const { matches, matched_lines, searches_with_match, bytes_searched } = stats ?? {};
    const size = type === 'end' && !stopsEarly ? bytes_searched : undefined;
    return JSON.stringify({ type, ...data, matches, matched_lines, searches_with_match, size });
  });
  return lines.join('\n');
}

/** Returns how many searches there were, and how many differ. */
export function compareFlags({ rg, folder, url, combinations, seed }) {
  const grep = (args) =>
    run(process.execPath, [skerry.bin(), 'grep', '--url', url, 'code', '--path-style', 'repo', ...args]);
  const ripgrep = (args, cwd) => run(rg, ['--no-config', '--no-ignore', '--hidden', '--text', ...args], cwd);
  const inIndexOrder = grep(['--files']).stdout.split('\n').slice(0, -1);
  const fileCount = Object.values(REPOSITORIES).flatMap(Object.keys).length;
  if (inIndexOrder.length !== fileCount) throw new Error(`the index has ${inIndexOrder.length} of ${fileCount} files`);

  /** ripgrep chooses the files in each repository. */
  const chosenFiles = (choice) => {
    const paths = choice.filter((word, at) => !word.startsWith('-') && !choice[at - 1]?.startsWith('-'));
    const flags = choice.slice(0, choice.length - paths.length);
    const chosen = Object.keys(REPOSITORIES).flatMap((repository) => {
      const { stdout } = ripgrep(['--files', ...flags, ...paths], path.join(folder, repository));
      return stdout.split('\n').map((name) => `${repository}/${name}`);
    });
    return inIndexOrder.filter((file) => chosen.includes(file));
  };

  const emptyFolder = temporaryFolder();
  const searches = searchesOf(combinations, seed);
  let differing = 0;
  for (const { pattern, flags, choice } of searches) {
    const files = choice.length > 0 ? chosenFiles(choice) : inIndexOrder;
    const args = flags.includes('--files') ? flags : [...flags, '-e', pattern];
    // With no file to search, ripgrep would walk the folder.
    const [theirArgs, cwd] = files.length > 0 ? [files, folder] : [['.'], emptyFolder];
    const theirs = ripgrep(['-j1', '-Hn', '--no-heading', ...args, ...theirArgs], cwd);
    const ours = grep([...args, ...choice]);
    const stopsEarly = flags.some((flag) => flag.startsWith('-m'));
    const [got, expected] = [ours, theirs].map(({ status, stdout }) =>
      `${flags.includes('--json') ? comparableJson(stdout, stopsEarly) : stdout}\nexit ${status}`.split('\n'),
    );
    const at = expected.findIndex((line, place) => line !== got[place]);
    if (at < 0) continue;
    differing++;
    console.log(`DIFFERS ${[...args, ...choice].join(' ')}`);
    for (const [who, lines] of [
      ['rg    ', expected],
      ['skerry', got],
    ]) {
      console.log(`  ${who} ${JSON.stringify(lines[at])?.slice(0, 300)}`);
    }
  }
  return { searches: searches.length, differing };
}
