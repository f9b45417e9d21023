/** The script that a site includes. It reads its own tag's attributes, and puts a search box on the page. */
import { html } from '../common/dom.ts';
import { Combobox } from './combobox.ts';
import css from './search-box.css';

function install(script: HTMLScriptElement): void {
  const { index, target } = script.dataset;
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
  const box = new Combobox(new URL('..', script.src).href, index, script.dataset);
  root.append(box.element);
  const attributeFilter = ['data-messages', 'data-placeholder', 'data-shortcuts'];
  new MutationObserver(() => box.label()).observe(script, { attributeFilter });
}

const script = document.currentScript;
if (!(script instanceof HTMLScriptElement)) throw new Error('Skerry: load the search box without type="module".');
if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', () => install(script));
else install(script);
