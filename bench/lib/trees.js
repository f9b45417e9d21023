// Real source trees from Debian's packages, cached outside the repository, and the symbols that ctags finds in them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { toolsDir, unpack } from './corpora.js';
import { bin } from './skerry.js';

/** For each: its languages as ctags names them, its package, and the folder or archive in that. */
export const TREES = {
  go: ['Go', 'golang-1.19-src', 'usr/share/go-1.19/src'],
  openvswitch: ['C,C++', 'openvswitch-source', 'usr/src/openvswitch/openvswitch.tar.gz'],
  django: ['Python', 'python3-django', 'usr/lib/python3/dist-packages/django'],
  beanshell: ['Java', 'bsh-src', 'usr/src/bsh-src/bsh.tar.gz'],
  googletest: ['C,C++', 'googletest', 'usr/src/googletest'],
  tokio: ['Rust', 'librust-tokio-dev', 'usr/share/cargo/registry'],
  activerecord: ['Ruby', 'ruby-activerecord', 'usr/share/rubygems-integration/all/gems'],
  composer: ['PHP', 'composer', 'usr/share/php/Composer'],
  webpack: ['JavaScript', 'webpack', 'usr/share/nodejs/webpack/lib'],
  'go-tools': ['Go', 'golang-golang-x-tools-dev', 'usr/share/gocode/src/golang.org/x/tools'],
  xorg: ['C,C++', 'xorg-server-source', 'usr/src/xorg-server.tar.xz'],
  sqlalchemy: ['Python', 'python3-sqlalchemy', 'usr/lib/python3/dist-packages/sqlalchemy'],
  javafx: ['Java', 'openjfx-source', 'usr/share/openjfx/lib/src.zip'],
  abseil: ['C,C++', 'libabsl-dev', 'usr/include/absl'],
};

const output = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'ignore'] });

/** Fetches and indexes the tree on first use. Its index has its name. */
export function prepareTree(name) {
  if (!TREES[name]) throw new Error(`no tree "${name}": choose ${Object.keys(TREES).join(', ')}`);
  const [languages, debianPackage, place] = TREES[name];
  const [root, store] = [path.join(toolsDir, 'trees', name), path.join(toolsDir, 'trees', 'store')];
  if (!fs.existsSync(root)) {
    const scratch = `${root}.scratch`;
    fs.rmSync(scratch, { recursive: true, force: true });
    fs.mkdirSync(path.join(scratch, 'tree'), { recursive: true });
    unpack(debianPackage, scratch);
    const isFolder = fs.statSync(path.join(scratch, place)).isDirectory();
    if (place.endsWith('.zip')) output(scratch, 'unzip', '-q', place, '-d', 'tree');
    else if (!isFolder) output(scratch, 'tar', '-xf', place, '-C', 'tree');
    const folder = isFolder ? place : 'tree';
    const flags = ['--format', 'source', '--skip-bad', '--store', store];
    execFileSync(process.execPath, [bin(), 'index', name, folder, ...flags], { cwd: scratch, stdio: ['ignore', 2, 2] });
    fs.renameSync(path.join(scratch, folder), root);
    fs.rmSync(scratch, { recursive: true });
  }
  return { name, languages, root, store };
}

/**
 * `{name, path, kind}` of each identifier that ctags, with its default kinds, tags just once in the tree's languages,
 * and that is a whole word in 4 to 60 of the tree's files.
 */
export function symbolsOf({ root, languages }) {
  const kept = `${root}.symbols.json`;
  if (fs.existsSync(kept)) return JSON.parse(fs.readFileSync(kept, 'utf8'));
  const tags = new Map();
  const flags = ['-R', '--links=no', `--languages=${languages}`, '--sort=no', '-x', '--_xformat=%N\t%F\t%K'];
  for (const line of output(root, 'ctags', ...flags).split('\n')) {
    const [name, file, kind] = line.split('\t');
    if (/^[A-Za-z_]\w*$/.test(name)) tags.set(name, tags.has(name) ? undefined : { name, path: file, kind });
  }
  const files = new Map();
  for (const name of fs.readdirSync(root, { recursive: true })) {
    const file = path.join(root, name);
    const text = fs.lstatSync(file).isFile() ? fs.readFileSync(file, 'latin1') : '';
    for (const word of new Set(text.includes('\0') ? [] : text.match(/\w+/g))) {
      if (tags.get(word)) files.set(word, (files.get(word) ?? 0) + 1);
    }
  }
  const symbols = [...files].filter(([, count]) => count >= 4 && count <= 60).map(([name]) => tags.get(name));
  symbols.sort((a, b) => (a.name < b.name ? -1 : 1));
  fs.writeFileSync(kept, JSON.stringify(symbols));
  return symbols;
}
