// Builds what the Worker serves to browsers. Hashes are worked out here, so that the Worker only hands out strings.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const folder = fileURLToPath(new URL('../src/playground/browser/', import.meta.url));
const target = ['chrome123', 'firefox124', 'safari17.5'];

async function bundle(entry, loader = {}) {
  const options = { absWorkingDir: folder, entryPoints: [entry], bundle: true, minify: true, write: false };
  const { outputFiles } = await build({ ...options, target, loader });
  return outputFiles[0].text.trim();
}

const sha256 = (text) => createHash('sha256').update(text).digest('base64');

function file(text, type, headers) {
  const etag = `"${sha256(text).slice(0, 22)}"`;
  const common = { 'content-type': `${type}; charset=utf-8`, 'x-content-type-options': 'nosniff', etag };
  return { text, headers: { ...common, ...headers } };
}

/** One file with everything inside: it loads in one round trip, and needs no address for itself when it is mounted. */
async function page() {
  const [script, style] = await Promise.all([bundle('page/main.ts'), bundle('page/page.css')]);
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync(`${folder}page/icon.svg`, 'utf8').trim())}`;
  const parts = { icon, style: `<style>${style}</style>`, script: `<script>${script}</script>` };
  const html = readFileSync(`${folder}page/page.html`, 'utf8').replace(
    /(?:<!-- |\{)(icon|style|script)(?: -->|\})/g,
    (_, name) => parts[name],
  );
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${sha256(script)}'`,
    `style-src 'sha256-${sha256(style)}'`,
    "worker-src 'self'",
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    'trusted-types colours',
  ];
  return file(html, 'text/html', {
    'content-security-policy': policy.join('; '),
    'cache-control': 'no-cache',
    'referrer-policy': 'no-referrer',
    vary: 'Accept',
  });
}

async function searchBox() {
  return file(await bundle('search-box/main.ts', { '.css': 'text' }), 'text/javascript', {
    'cache-control': 'public, max-age=3600',
    'cross-origin-resource-policy': 'cross-origin',
  });
}

/** The web worker that colours a file in the code view. It only computes, so its own policy allows nothing. */
async function syntaxColours() {
  const licence = readFileSync(new URL('../node_modules/prism-code-editor/LICENSE', import.meta.url), 'utf8');
  const text = `/*! Includes prism-code-editor, whose grammars come from Prism.\n${licence}*/\n${await bundle('colours/main.ts')}`;
  return file(text, 'text/javascript', {
    'content-security-policy': "default-src 'none'",
    'cache-control': 'no-cache',
  });
}

/** The value of `BROWSER_FILES` in `src/playground/files.ts`. */
export const buildBrowserFiles = async () => ({
  page: await page(),
  searchBox: await searchBox(),
  syntaxColours: await syntaxColours(),
});
