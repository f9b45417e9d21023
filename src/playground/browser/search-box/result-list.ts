/** The list of hits: pages in the order of their best hits, each with its best few sections. */
import type { Hit } from '../common/api.ts';
import { type Child, fill, html, safeLink } from '../common/dom.ts';
import { marked } from '../common/highlights.ts';
import { icon } from './icons.ts';
import type { Say } from './messages.ts';

const SECTIONS_SHOWN = 3;
const SNIPPET_LEAD = 40;

interface Page {
  readonly element: HTMLElement;
  /** Its further sections, and the entry that stands for them until it is chosen. */
  readonly folded: HTMLAnchorElement[];
  fold?: HTMLAnchorElement;
}

export class ResultList {
  readonly element = html('div', { id: 'list', role: 'listbox', tabindex: -1 });
  active: HTMLAnchorElement | undefined;
  private readonly pages = new Map<string, Page>();
  /** A commit between two batches may bring a hit again. */
  private readonly seen = new Set<string>();
  private lastId = 0;

  constructor(
    private readonly field: HTMLElement,
    private readonly say: Say,
    private readonly badgesOf: (hit: Hit) => string[],
  ) {}

  get hitCount(): number {
    return this.seen.size;
  }

  get pageCount(): number {
    return this.pages.size;
  }

  get isAtEnd(): boolean {
    return this.active === this.entries.at(-1);
  }

  private get entries(): HTMLAnchorElement[] {
    return [...this.element.querySelectorAll<HTMLAnchorElement>('[role=option]')];
  }

  /** The active entry stays so if it is among the new ones, since the visitor may be about to press Enter. */
  replace(hits: readonly Hit[]): void {
    const activeLink = this.active?.href;
    this.pages.clear();
    this.seen.clear();
    fill(this.element);
    this.element.scrollTop = 0;
    this.append(hits);
    this.activate(this.entries.find(({ href }) => href === activeLink));
  }

  /** Sections of pages that were already listed are folded, so that what the visitor has read stays as it was. */
  append(hits: readonly Hit[]): void {
    const fresh = new Set<Page>();
    for (const hit of hits) {
      const id = `${hit._index}/${hit._id}`;
      if (this.seen.has(id)) continue;
      this.seen.add(id);
      const { url, title, heading = title } = hit._source ?? {};
      const href = safeLink(url);
      const address = href?.split('#')[0];
      // On a site that routes by the fragment, only titles tell pages apart.
      const key = address ? `${address} ${title}` : id;
      let page = this.pages.get(key);
      const isWholePage = !page && (title === undefined || String(heading) === String(title));
      if (!page) {
        page = this.addPage(key, hit);
        fresh.add(page);
        if (!isWholePage) page.element.append(this.pageLabel(hit, href));
      }
      const entry = this.hitEntry(hit, href, isWholePage);
      if (fresh.has(page) && page.element.querySelectorAll('[role=option]').length < SECTIONS_SHOWN) {
        page.element.append(entry);
      } else this.fold(page, entry);
    }
  }

  /** Goes round at either end. */
  move(step: 1 | -1): void {
    const { entries, active } = this;
    const at = active ? entries.indexOf(active) + step : Math.min(step, 0);
    this.activate(entries.at(at % entries.length));
  }

  /** Opens the active entry, or else the first. */
  follow(inNewTab: boolean): void {
    const entry = this.active ?? this.entries.at(0);
    if (inNewTab && entry?.href) open(entry.href, '_blank', 'noopener');
    else entry?.click();
  }

  activate(entry: HTMLAnchorElement | undefined): void {
    if (this.active) this.active.ariaSelected = 'false';
    this.active = entry;
    if (entry) {
      entry.ariaSelected = 'true';
      entry.scrollIntoView({ block: 'nearest' });
      this.field.setAttribute('aria-activedescendant', entry.id);
    } else this.field.removeAttribute('aria-activedescendant');
  }

  private addPage(key: string, { _source: { title, lang } = {} }: Hit): Page {
    const element = html('div', {
      role: 'group',
      part: 'group',
      'aria-label': title !== undefined && String(title),
      lang: typeof lang === 'string' && lang,
    });
    const page = { element, folded: [] };
    this.pages.set(key, page);
    this.element.append(element);
    return page;
  }

  /** For the eye and the pointer only: the group has the same name, and the keys go straight to its best section. */
  private pageLabel(hit: Hit, href: string | undefined): HTMLElement {
    const attributes = { class: 'top', href: href?.replace(/#(?![!/]).*/, ''), tabindex: -1, 'aria-hidden': 'true' };
    return html('a', attributes, icon('page'), line('page', shown(hit, 'title')), this.badges(hit));
  }

  private hitEntry(hit: Hit, href: string | undefined, isWholePage: boolean): HTMLAnchorElement {
    const snippet = hit.highlight?.content?.[0];
    return this.entry(
      isWholePage ? 'top' : 'section',
      href,
      icon(isWholePage ? 'page' : 'section'),
      line('heading', shown(hit, 'heading') || shown(hit, 'title') || (href ?? hit._id)),
      isWholePage && this.badges(hit),
      snippet && line('snippet', marked(snippet, SNIPPET_LEAD)),
    );
  }

  private fold(page: Page, entry: HTMLAnchorElement): void {
    const { folded } = page;
    folded.push(entry);
    if (!page.fold) {
      const fold = this.entry('fold', entry.href || undefined);
      fold.addEventListener('click', (event) => {
        event.preventDefault();
        event.stopPropagation();
        const [first] = folded;
        fold.replaceWith(...folded.splice(0));
        page.fold = undefined;
        this.activate(first);
      });
      page.fold = page.element.appendChild(fold);
    }
    fill(page.fold, icon('unfold'), line('count', this.say('moreOnPage', { count: folded.length })));
  }

  private entry(kind: string, href: string | undefined, ...content: Child[]): HTMLAnchorElement {
    const state = { 'aria-selected': 'false', 'aria-disabled': !href && 'true' };
    const id = `entry-${++this.lastId}`;
    return html('a', { id, class: kind, part: 'result', role: 'option', tabindex: -1, href, ...state }, content);
  }

  private badges(hit: Hit): Child {
    const badges = this.badgesOf(hit);
    return badges.length > 0 && line('badges', badges.join(' · '));
  }
}

/** A hit may run in another direction than the page that shows it. */
const line = (kind: string, content: Child): HTMLElement => html('span', { class: kind }, html('bdi', {}, content));

function shown({ _source, highlight }: Hit, field: string): Child {
  const text = highlight?.[field]?.[0] ?? String(_source?.[field] ?? '');
  return text && marked(text);
}
