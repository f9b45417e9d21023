/** The script that a site includes. It reads its own tag's attributes, and puts a search box on the page. */
import { Api } from '../common/api.ts';
import { html } from '../common/dom.ts';
import { Combobox } from './combobox.ts';
import css from './search-box.css';
import { findPages } from './site-search.ts';

function install(script: HTMLScriptElement): void {
  const { index, target, placeholder = 'Search' } = script.dataset;
  if (!index) throw new Error('Skerry: the script tag needs data-index, the name of the index to search.');
  const host = html('skerry-search' as 'div');
  if (target) {
    const parent = document.querySelector(target);
    if (!parent) throw new Error(`Skerry: no element matches data-target="${target}".`);
    parent.append(host);
  } else if (document.head.contains(script)) {
    throw new Error('Skerry: a script tag in <head> needs data-target, a selector for where the search box goes.');
  } else script.after(host);

  // Unlike a <style> element, a constructed sheet needs no exception in the site's content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const root = host.attachShadow({ mode: 'open', delegatesFocus: true });
  root.adoptedStyleSheets = [sheet];
  // The key is read for each search, so that a page can renew one that expires.
  const api = (): Api => new Api(new URL('..', script.src).href, script.dataset.key);
  root.append(new Combobox(placeholder, (text, signal) => findPages(api(), index, text, signal)).element);
}

const script = document.currentScript;
if (!(script instanceof HTMLScriptElement)) throw new Error('Skerry: load the search box without type="module".');
if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', () => install(script));
else install(script);
