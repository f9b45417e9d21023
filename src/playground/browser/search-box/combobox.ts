/** A text field with a list of links, after ARIA's combobox pattern: the focus stays in the field throughout. */
import { html } from '../common/dom.ts';
import { Latest, TYPING_PAUSE_MS } from '../common/latest.ts';
import { isSearchChord, ownKeys } from './keys.ts';
import { type Say, speaker } from './messages.ts';
import { type Action, Panel } from './panel.ts';
import { ResultList } from './result-list.ts';
import { SearchField } from './search-field.ts';
import { adviceFor, type Batch, SiteSearch } from './site-search.ts';

/** A shorter wait is not shown, so that typing does not flicker. */
const NOTICEABLE_MS = 400;
/** More hits are fetched when the end of the list is this near. */
const NEAR_END_PX = 120;
/** A long page can fill whole batches, so asking for more goes on until another page comes, for up to this many. */
const MAX_BATCHES = 5;

export class Combobox {
  readonly element: HTMLElement;
  private readonly field: SearchField;
  private readonly site: SiteSearch;
  private readonly list: ResultList;
  private readonly panel: Panel;
  /** Outside the panel, since a live region is not read out if it appears together with its text. */
  private readonly status = html('p', { class: 'unseen', role: 'status' });
  private readonly searches = new Latest((error) => this.showFailure(error));
  private say: Say = speaker();
  /** The last batch of the present search. Until the first comes, the list is still that of the search before. */
  private batch: Batch | undefined;
  /** Whether the visitor is at the box, and has not closed it. */
  private isWanted = false;
  private hasFailed = false;
  /** Set while a request is under way. */
  private waitTimer: number | undefined;
  /** What a key asked for that needs the coming answer. */
  private onAnswer: (() => void) | undefined;

  /** `settings` are the tag's attributes. */
  constructor(
    base: string,
    index: string,
    private readonly settings: DOMStringMap,
  ) {
    const say: Say = (name, values) => this.say(name, values);
    this.field = new SearchField(settings);
    this.site = new SiteSearch(base, index, settings, say, () => this.search());
    this.list = new ResultList(this.field.input, say, (hit) => this.site.badgesOf(hit));
    const menus = this.site.menus.map((menu) => menu.element);
    this.panel = new Panel(this.field.input, menus, this.list.element);
    this.element = html('div', { class: 'box', role: 'search' }, this.field.parts, this.panel.element, this.status);
    this.listen();
    this.label();
  }

  /** Takes up the tag's present messages and shortcuts. */
  label(): void {
    this.say = speaker(this.settings.messages);
    this.field.label(this.say);
    this.panel.label(this.say);
    this.list.element.ariaLabel = this.say('list');
  }

  private listen(): void {
    const { element, field, list } = this;
    field.input.addEventListener('input', () => {
      this.isWanted ||= field.hasFocus;
      this.search(TYPING_PAUSE_MS);
    });
    field.input.addEventListener('focus', () => {
      this.site.prepare();
      this.want(true);
    });
    field.input.addEventListener('click', () => this.want(true));
    element.addEventListener('focusout', ({ relatedTarget }) => {
      // A phone's field loses the focus when its keyboard is put away, which people do to see more of the list.
      const hasLeft = relatedTarget ? !element.contains(relatedTarget as Node) : !matchMedia('(hover: none)').matches;
      if (hasLeft) this.want(false);
    });
    addEventListener('pointerdown', (event) => event.composedPath().includes(element) || this.want(false), true);
    list.element.addEventListener('click', ({ ctrlKey, metaKey }) => ctrlKey || metaKey || this.want(false));
    list.element.addEventListener('scroll', () => {
      const { scrollTop, clientHeight, scrollHeight } = list.element;
      if (scrollTop > 0 && scrollHeight - scrollTop - clientHeight < NEAR_END_PX && !this.hasFailed) this.showMore();
    });
    ownKeys(element, (event) => this.press(event) && event.preventDefault());
  }

  private get text(): string {
    return this.field.input.value.trim();
  }

  private get isWaiting(): boolean {
    return this.waitTimer !== undefined;
  }

  private search(delayMs = 0): void {
    const { text, list } = this;
    this.batch = undefined;
    list.activate(undefined);
    if (text === '') {
      this.searches.stop();
      list.replace([]);
      this.settle('', '');
      return;
    }
    this.request(async (signal) => {
      this.batch = await this.site.find(text, signal);
      list.replace(this.batch.hits);
    }, delayMs);
  }

  private showMore(): void {
    const { list } = this;
    if (!this.batch?.next || this.isWaiting) return;
    const { pageCount } = list;
    this.request(async (signal) => {
      for (let left = MAX_BATCHES; left > 0 && this.batch?.next && list.pageCount === pageCount; left--) {
        this.batch = await this.batch.next(signal);
        list.append(this.batch.hits);
      }
    });
  }

  private retry(): void {
    this.site.prepare();
    if (this.batch) this.showMore();
    else this.search();
  }

  private request(load: (signal: AbortSignal) => Promise<void>, delayMs = 0): void {
    this.hasFailed = false;
    this.onAnswer = undefined;
    this.status.textContent = '';
    this.waitTimer ??= setTimeout(() => this.showWaiting(), NOTICEABLE_MS);
    this.searches.run((signal) => load(signal).then(() => this.showAnswer()), delayMs);
  }

  private showWaiting(): void {
    this.element.classList.add('waiting');
    this.list.element.ariaBusy = 'true';
    // A note above the entries would move them from under the pointer.
    if (this.list.hitCount === 0) this.panel.note.textContent = this.say('searching');
    this.panel.offer(undefined);
    this.updatePanel();
  }

  private showAnswer(): void {
    const { say, batch, onAnswer } = this;
    const count = this.list.hitCount;
    if (count === 0) {
      const nothing = say('nothing', { query: this.text });
      const widen = { label: say('everywhere'), run: () => this.site.widen() };
      this.settle(nothing, nothing, this.site.isNarrowed ? widen : undefined);
    } else {
      const note = batch?.caveat ? say(batch.caveat) : '';
      const more = batch?.next && { label: say('more'), run: () => this.showMore() };
      this.settle(note, `${say('results', { count })} ${note}`.trim(), more);
    }
    onAnswer?.();
  }

  private showFailure(error: Error): void {
    console.error(`Skerry: ${error.message}`);
    // The hits of an earlier text would pass for this one's.
    if (!this.batch) this.list.replace([]);
    const advice = this.say(adviceFor(error));
    this.settle(advice, advice, { label: this.say('retry'), run: () => this.retry() });
    this.hasFailed = true;
  }

  /** Ends the wait. `note` is shown, and `announcement` is read out. */
  private settle(note: string, announcement: string, action?: Action): void {
    clearTimeout(this.waitTimer);
    this.waitTimer = this.onAnswer = undefined;
    this.hasFailed = false;
    this.element.classList.remove('waiting');
    this.list.element.ariaBusy = null;
    this.panel.note.textContent = note;
    this.panel.offer(action);
    this.status.textContent = announcement;
    this.updatePanel();
  }

  /** Whether the key was used. */
  private press(event: KeyboardEvent): boolean {
    const { field } = this;
    if (event.key === 'Escape') return this.escape();
    if (field.hasShortcuts && isSearchChord(event)) {
      field.input.focus();
      field.input.select();
    } else if (!field.hasFocus) return false;
    else if (event.key === 'ArrowDown') this.move(1);
    else if (event.key === 'ArrowUp') this.move(-1);
    else if (event.key === 'Enter') this.enter(event.ctrlKey || event.metaKey);
    else return false;
    return true;
  }

  private escape(): boolean {
    const isUsed = this.isWanted && (this.panel.isOpen || this.isWaiting);
    if (isUsed && !this.field.hasFocus) this.field.input.focus();
    if (this.text === '') this.field.giveFocusBack();
    this.want(false);
    return isUsed;
  }

  private move(step: 1 | -1): void {
    this.want(true);
    this.onAnswer = undefined;
    const { list } = this;
    if (step === 1 && list.isAtEnd && this.batch?.next) {
      this.showMore();
      this.onAnswer = () => list.isAtEnd || list.move(1);
    } else list.move(step);
  }

  private enter(inNewTab: boolean): void {
    const { list } = this;
    const wasOpen = this.panel.isOpen;
    this.want(true);
    if (list.active) list.follow(inNewTab);
    else if (this.hasFailed) this.retry();
    else if (this.isWaiting && !this.batch) this.onAnswer = () => list.follow(inNewTab);
    else if (wasOpen) list.follow(inNewTab);
  }

  private want(isWanted: boolean): void {
    this.isWanted = isWanted;
    if (!isWanted) this.onAnswer = undefined;
    this.updatePanel();
  }

  private updatePanel(): void {
    const hasHits = this.list.hitCount > 0;
    const isOpen = this.isWanted && (hasHits || this.panel.note.textContent !== '');
    this.panel.setOpen(isOpen);
    this.field.input.ariaExpanded = String(isOpen && hasHits);
    if (!isOpen) this.list.activate(undefined);
  }
}
