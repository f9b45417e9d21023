/** The page's state, kept in the URL's fragment as `#view?name=value`. A fragment is never sent to the server. */

/** An empty value removes a name, and a list repeats it. */
export type Changes = Readonly<Record<string, string | readonly string[] | undefined>>;

export class Address {
  /** Empty if it names none. */
  readonly view: string;
  private readonly params: URLSearchParams;

  constructor(fragment: string) {
    const [, view, query] = /^#?([^?]*)\??(.*)$/s.exec(fragment) ?? [];
    this.view = view;
    this.params = new URLSearchParams(query);
  }

  get(name: string): string {
    return this.params.get(name) ?? '';
  }

  has(name: string): boolean {
    return this.params.has(name);
  }

  all(name: string): string[] {
    return this.params.getAll(name);
  }

  linkWith(changes: Changes, view = this.view): string {
    return String(new Address(`${view}?${this.params}`).set(changes));
  }

  private set(changes: Changes): this {
    for (const [name, value] of Object.entries(changes)) {
      this.params.delete(name);
      for (const one of [value || []].flat()) this.params.append(name, one);
    }
    return this;
  }

  /** For typing, which the Back button should not undo letter by letter. */
  replace(changes: Changes): void {
    this.set(changes);
    try {
      history.replaceState(null, '', String(this));
    } catch {
      // Safari refuses more than a few changes a second. The next one that it takes brings the URL up to date.
    }
  }

  /** For a step that the Back button should undo. */
  push(changes: Changes): void {
    history.pushState(null, '', String(this.set(changes)));
  }

  toString(): string {
    return this.params.size > 0 ? `#${this.view}?${this.params}` : `#${this.view}`;
  }
}

export const linkTo = (view: string, state: Changes): string => new Address(view).linkWith(state);

/** The console, with this search ready to be sent. */
export const linkToSearch = (index: string, body: object, target = index): string =>
  linkTo('console', { index, method: 'POST', path: `/${target}/_search`, body: JSON.stringify(body, null, 2) });
