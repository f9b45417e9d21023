// Text to measure on, cached outside the repository. All but `logs` is real, and comes from Debian packages.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import zlib from 'node:zlib';
import { generator } from './random.js';

export const toolsDir = process.env.SKERRY_TOOLS_DIR ?? path.join(os.tmpdir(), 'skerry-tools');
export const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: ['ignore', 2, 2] });

export function unpack(debianPackage, into) {
  run(into, 'apt-get', '-qq', 'update');
  run(into, 'apt-get', '-qq', '-o', 'APT::Sandbox::User=root', 'download', debianPackage);
  run(
    into,
    'dpkg-deb',
    '-x',
    fs.readdirSync(into).find((name) => name.endsWith('.deb')),
    '.',
  );
}

function* sourceFiles(root, pattern) {
  for (const name of fs.readdirSync(root, { recursive: true }).sort()) {
    const file = path.join(root, name);
    if (pattern.test(name) && fs.lstatSync(file).isFile()) yield [name, fs.readFileSync(file, 'utf8')];
  }
}

function* dictionaryEntries(scratch) {
  unpack('dict-gcide', scratch);
  const base = path.join(scratch, 'usr/share/dictd/gcide');
  const text = zlib.gunzipSync(fs.readFileSync(`${base}.dict.dz`));
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const number = (encoded) => [...encoded].reduce((n, digit) => n * 64 + digits.indexOf(digit), 0);
  const seen = new Set();
  for (const line of fs.readFileSync(`${base}.index`, 'utf8').split('\n')) {
    const [word, offset, length] = line.split('\t');
    if (!length || word.startsWith('00-') || seen.has(offset)) continue;
    seen.add(offset);
    const body = text
      .toString('latin1', number(offset), number(offset) + number(length))
      .replace(/\s+/g, ' ')
      .trim();
    const group = /\\, (n|a|adv|v\. t|v\. i|prep|interj)\./.exec(body)?.[1] ?? 'other';
    yield { name: word.toLowerCase(), group, size: body.length, body };
  }
}

function* goFiles(scratch) {
  unpack('golang-1.19-src', scratch);
  for (const [name, body] of sourceFiles(path.join(scratch, 'usr/share/go-1.19/src'), /\.go$/)) {
    yield { name, group: name.split('/')[0], size: body.length, body };
  }
}

function* kernelPassages(scratch) {
  unpack('linux-source-6.1', scratch);
  run(scratch, 'tar', '-xf', 'usr/src/linux-source-6.1.tar.xz');
  for (const [file, text] of sourceFiles(path.join(scratch, 'linux-source-6.1'), /\.[ch]$/)) {
    const lines = text.split('\n');
    for (let start = 0; start < lines.length; start += 30) {
      const body = lines.slice(start, start + 30).join('\n');
      yield { name: `${file}:${start + 1}`, group: file.split('/').slice(0, 2).join('/'), size: body.length, body };
    }
  }
}

function* tenthOfKernel() {
  const text = fs.readFileSync(prepare('kernel').docs);
  for (let start = 0, line = 0; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1;
    // Runs of passages, so that neighbours are as alike as they are in the whole.
    if (line % 10_000 < 1000) {
      const { id: _, ...passage } = JSON.parse(text.toString('utf8', start, end));
      yield passage;
    }
    start = end;
  }
}

function* logLines() {
  const random = generator(1);
  const skewed = (count) => Math.floor(count * random() ** 3);
  for (let n = 0; n < 1e6; n++) {
    const url = `/shop/${skewed(40)}/item/${skewed(5000)}`;
    const status = [200, 304, 404, 301, 500, 503][skewed(6)];
    const ms = Math.round(-Math.log(1 - random()) * 80_000) / 1000;
    const [at, user] = [Date.UTC(2025, 0, 1) + n * 2592, `u${skewed(200_000)}`];
    yield { at, user, url, status, ms, bytes: skewed(500_000), message: `GET ${url} answered ${status}` };
  }
}

const typed = (types) => Object.fromEntries(Object.entries(types).map(([field, type]) => [field, { type }]));

// A corpus without `properties` has the fields id, name, group, size and body.
export const corpora = {
  dictionary: { documents: dictionaryEntries, about: 'the GCIDE dictionary, one entry a document', regex: false },
  code: { documents: goFiles, about: 'the Go 1.19 sources, one file a document', regex: true },
  kernel: { documents: kernelPassages, about: 'the Linux 6.1 sources, 30 lines a document', regex: true },
  'kernel-tenth': { documents: tenthOfKernel, about: 'a tenth of the passages of kernel', regex: true },
  logs: {
    documents: logLines,
    about: 'a million made-up lines of a web log, over 30 days',
    properties: typed({
      at: 'date',
      user: 'keyword',
      url: 'keyword',
      status: 'short',
      ms: 'double',
      bytes: 'long',
      message: 'text',
    }),
  },
};

/** The create-index body, the same for Skerry and for OpenSearch. */
export function indexBody(name) {
  const body = {
    type: 'text',
    ...(corpora[name].regex && { fields: { grep: { type: 'wildcard', doc_values: false } } }),
  };
  const unindexed = { type: 'keyword', index: false, doc_values: false };
  const { properties = { ...typed({ name: 'keyword', group: 'keyword', size: 'integer' }), body } } = corpora[name];
  return {
    settings: { number_of_shards: 1, number_of_replicas: 0 },
    mappings: { properties: { id: unindexed, ...properties } },
  };
}

/** Builds the corpus on first use and returns where its files are. */
export function prepare(name) {
  if (!corpora[name]) throw new Error(`no corpus "${name}": choose ${Object.keys(corpora).join(', ')}`);
  const dir = path.join(toolsDir, 'corpora', name);
  const corpus = { name, dir, docs: path.join(dir, 'docs.ndjson'), config: path.join(dir, 'index.json') };
  if (!fs.existsSync(corpus.docs)) {
    const scratch = path.join(dir, 'scratch');
    fs.rmSync(dir, { recursive: true, force: true });
    fs.mkdirSync(scratch, { recursive: true });
    const out = fs.openSync(`${corpus.docs}.part`, 'w');
    let id = 0;
    for (const doc of corpora[name].documents(scratch))
      fs.writeSync(out, `${JSON.stringify({ id: String(id++), ...doc })}\n`);
    fs.closeSync(out);
    fs.renameSync(`${corpus.docs}.part`, corpus.docs);
    fs.rmSync(scratch, { recursive: true });
  }
  fs.writeFileSync(corpus.config, `${JSON.stringify(indexBody(name), null, 2)}\n`);
  return corpus;
}

export const lines = (corpus) =>
  readline.createInterface({ input: fs.createReadStream(corpus.docs), crlfDelay: Infinity });
