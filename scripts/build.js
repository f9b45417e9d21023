// Bundles the command line and the Worker into dist/.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildBrowserFiles } from './browser-files.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const common = { absWorkingDir: root, outdir: 'dist', bundle: true, format: 'esm', target: 'es2023', write: false };

const BROWSER_FILES = JSON.stringify(await buildBrowserFiles());

/** Chunks lie beside the entries, so any module finds a built file by `new URL('./name.js', import.meta.url)`. */
const forNode = {
  ...common,
  entryPoints: {
    main: 'cli/main.ts',
    client: 'cli/client/client.ts',
    indexer: 'cli/library.ts',
    thread: 'cli/threads/thread.ts',
    'serve-child': 'cli/serve/child.ts',
  },
  define: { BROWSER_FILES },
  platform: 'node',
  packages: 'external',
  splitting: true,
  // The stemmers are required on first use.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
  },
};

/** One file, since each further module costs `skerry grep` about a millisecond. */
const forCommand = { ...common, entryPoints: { cli: 'cli/entry.ts' }, platform: 'node' };

/** The same as CommonJS, for which Node need not start its loader of ES modules. That is a fifth of Node's own start. */
const forBin = {
  ...forCommand,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

async function buildSampleStore() {
  const entryPoints = ['src/warm-up/sample-store.ts'];
  const { outputFiles } = await build({ ...common, entryPoints, platform: 'node' });
  const built = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
  return built.buildSampleStore();
}

/** Stands in the Worker's code until its digest is known. */
const DIGEST_PLACE = 'digest-of-this-bundle';

const forWorkerd = {
  ...common,
  entryPoints: { worker: 'src/worker.ts' },
  conditions: ['workerd', 'worker'],
  define: {
    BROWSER_FILES,
    BUILD_DIGEST: JSON.stringify(DIGEST_PLACE),
    SAMPLE_STORE: JSON.stringify(await buildSampleStore()),
  },
  external: ['node:*'],
  alias: { stream: 'node:stream' }, // csv-parse leaves out the prefix
};

/** These import no package, so that an application can be bundled with them, as for Lambda. */
const forApplications = {
  ...forWorkerd,
  entryPoints: { 'node-worker': 'cli/node-worker.ts', keys: 'src/keys.ts' },
  define: { BROWSER_FILES },
};

/** Leaves unchanged files alone and replaces the others whole, so that a build never disturbs a running command. */
function publish({ path, contents }) {
  if (existsSync(path) && readFileSync(path).equals(contents)) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.draft-${process.pid}`);
  writeFileSync(draft, contents, { mode: /cli\.c?js$/.test(path) ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/** esbuild leaves regex literals as they are. One character beyond Latin-1 makes V8 keep all the source at two bytes each. */
const asAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function finishWorker({ path, text }) {
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 16);
  return { path, contents: Buffer.from(asAscii(text).replaceAll(DIGEST_PLACE, digest)) };
}

const [worker, ...others] = await Promise.all(
  [forWorkerd, forNode, forCommand, forBin, forApplications].map((options) => build(options)),
);
for (const file of [...others.flatMap((one) => one.outputFiles), ...worker.outputFiles.map(finishWorker)])
  publish(file);
