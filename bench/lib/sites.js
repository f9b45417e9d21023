// Real documentation sites from Debian, each with the terms of its authors' own index, and Pagefind's index of it.
import fs from 'node:fs';
import path from 'node:path';
import { run, toolsDir, unpack } from './corpora.js';

const PAGEFIND = 'pagefind@1.6.0';
const LISTS_AND_SOURCES = /^(_|genindex|bookindex|py-modindex|contents\.html|search\.html)/;
/** A term with more, such as "module", has no right answer. */
const MOST_RIGHT_PAGES = 5;

// Skerry gets no hints. Pagefind is told what is content and what is navigation, as its manual advises.
const SITES = {
  python: {
    debian: 'python3.11-doc',
    html: 'python3.11/html',
    index: 'genindex-all.html',
    entries: sphinxEntries,
    content: '[role=main]',
    navigation: '.toctree-wrapper, .contents',
  },
  postgres: {
    debian: 'postgresql-doc-15',
    html: 'postgresql-doc-15/html',
    index: 'bookindex.html',
    entries: docbookEntries,
    content: 'html',
    navigation: '.navheader, .navfooter, .toc',
  },
  django: {
    debian: 'python-django-doc',
    html: 'python-django-doc/html',
    index: 'genindex.html',
    entries: sphinxEntries,
    content: '#yui-main',
    navigation: '.toctree-wrapper, .contents',
  },
};

function pagefindCommand() {
  const dir = path.join(toolsDir, PAGEFIND);
  const command = path.join(dir, 'node_modules/.bin/pagefind');
  if (!fs.existsSync(command)) {
    fs.mkdirSync(dir, { recursive: true });
    run(dir, 'npm', 'install', '--prefix', '.', '--ignore-scripts', '--no-audit', '--no-fund', PAGEFIND);
  }
  return command;
}

/** Fetches the site on first use. Its `dir` then has pages/, index.html and pagefind/. */
export function prepareSite(name) {
  const site = SITES[name];
  if (!site) throw new Error(`no site "${name}": choose ${Object.keys(SITES).join(', ')}`);
  const dir = path.join(toolsDir, 'sites', `${name}-${PAGEFIND}`);
  if (!fs.existsSync(dir)) {
    const draft = `${dir}.part`;
    const scratch = path.join(draft, 'scratch');
    fs.rmSync(draft, { recursive: true, force: true });
    fs.mkdirSync(scratch, { recursive: true });
    unpack(site.debian, scratch);
    const html = path.join(scratch, 'usr/share/doc', site.html);
    const files = fs.readdirSync(html, { recursive: true });
    for (const page of files.filter((file) => file.endsWith('.html') && !LISTS_AND_SOURCES.test(file))) {
      fs.cpSync(path.join(html, page), path.join(draft, 'pages', page));
    }
    fs.copyFileSync(path.join(html, site.index), path.join(draft, 'index.html'));
    fs.rmSync(scratch, { recursive: true });
    const hints = ['--root-selector', site.content, '--exclude-selectors', site.navigation, '--force-language', 'en'];
    run(draft, pagefindCommand(), '--site', 'pages', '--output-path', 'pagefind', '--quiet', ...hints);
    fs.renameSync(draft, dir);
  }
  return { ...site, name, dir };
}

// These two run in the browser. Each gives an index's main entries, with the links of their subentries too.
function sphinxEntries(html) {
  const items = new DOMParser().parseFromString(html, 'text/html').querySelectorAll('.indextable td > ul > li');
  return [...items].map((item) => {
    const [term, role] = item.firstChild.textContent.split('('); // as in "dumps() (in module json)"
    const links = [...item.querySelectorAll('a')].map((link) => link.getAttribute('href'));
    return { term: term.trim(), isName: role !== undefined, links };
  });
}

function docbookEntries(html) {
  const items = new DOMParser().parseFromString(html, 'text/html').querySelectorAll('.indexdiv > dl > dt');
  return [...items].map((item) => {
    const remark = /( (configuration|recovery|storage) parameter)?(,| \(.*)?$/s;
    const parts = item.nextElementSibling?.matches('dd') ? [item, item.nextElementSibling] : [item];
    const links = parts.flatMap((part) => [...part.querySelectorAll('a.indexterm')]);
    const term = item.firstChild.textContent.trim().replace(remark, '');
    return { term, isName: false, links: links.map((link) => link.getAttribute('href')) };
  });
}

export const pageOf = (link) => new URL(link, 'http://127.0.0.1/').pathname.slice(1).replace(/(^|\/)$/, '$1index.html');

/** Resolves to `[{term, kind, right}]`. Entries that differ only in case are one term. `page` is a browser's. */
export async function termsOf(site, page) {
  const entries = await page.evaluate(site.entries, fs.readFileSync(path.join(site.dir, 'index.html'), 'utf8'));
  const terms = new Map();
  const add = (term, kind, link) => {
    if (!terms.has(term.toLowerCase())) terms.set(term.toLowerCase(), { term, kind, right: new Set() });
    terms.get(term.toLowerCase()).right.add(pageOf(link));
  };
  for (const { term, isName, links } of entries) {
    for (const link of links) {
      add(term, isName || /[_.]|[a-z][A-Z]/.test(term) ? 'names' : 'words', link);
      const dotted = /#(?!c\.)(?:\w+\.)*(\w+\.\w+)$/.exec(link)?.[1]; // Sphinx anchors an object by its full name
      if (dotted) add(dotted, 'dotted', link);
    }
  }
  return [...terms.values()].filter(
    ({ term, right }) => /^\w[\w .'/-]+\w$/.test(term) && right.size <= MOST_RIGHT_PAGES,
  );
}
