/** Strings to try a pattern on, one a line, with the server's verdict beside each. */
import { fill, html } from '../../common/dom.ts';
import { TYPING_PAUSE_MS } from '../../common/latest.ts';
import { Attempts } from '../parts/attempts.ts';
import type { ViewContext } from '../parts/view.ts';
import { hint, VERBATIM } from '../parts/widgets.ts';

/** Each is a request. */
const MAX_STRINGS = 20;

export class TestStrings {
  readonly element: HTMLElement;
  private readonly input: HTMLTextAreaElement;
  private readonly verdicts = html('ol', { class: 'verdicts', 'aria-label': 'Verdicts' });
  private readonly note = html('div');
  private readonly tests: Attempts;
  private pattern: object | undefined;

  constructor(private readonly context: ViewContext) {
    const { address, signal } = context;
    this.tests = new Attempts((error) => {
      fill(this.verdicts);
      return context.askIfRefused(error);
    }, signal);
    const input = (): void => {
      address.replace({ tests: this.input.value });
      this.test(this.pattern, TYPING_PAUSE_MS);
    };
    const labels = { placeholder: 'One string a line', 'aria-label': 'Test strings' };
    this.input = html('textarea', { ...VERBATIM, ...labels, id: 'tests', wrap: 'off', input }, address.get('tests'));
    this.element = html(
      'div',
      {},
      html('div', { class: 'tests' }, this.input, this.verdicts),
      this.note,
      this.tests.element,
    );
  }

  /** For while the pattern is being analysed. The verdicts fade, since they are those of another. */
  suspend(): void {
    this.pattern = undefined;
    this.tests.cancel();
    this.verdicts.ariaBusy = 'true';
  }

  /** `pattern` is the body for `_regex_test`, or undefined while there is no valid one. */
  test(pattern: object | undefined, delayMs = 0): void {
    this.pattern = pattern;
    const lines = this.input.value === '' ? [] : this.input.value.split('\n');
    this.input.rows = Math.max(lines.length + 1, 4);
    if (lines.at(-1) === '') lines.pop();
    this.verdicts.ariaBusy = 'true';
    this.tests.run(async (signal) => {
      const judge = async (value: string): Promise<HTMLElement> => {
        const { matches } = await this.context.api.json<{ matches: boolean }>(
          '_regex_test',
          { ...pattern, value },
          signal,
        );
        return html('li', { class: matches ? 'yes' : 'no' }, matches ? 'match' : 'no match');
      };
      fill(this.verdicts, pattern && (await Promise.all(lines.slice(0, MAX_STRINGS).map(judge))));
      this.verdicts.ariaBusy = 'false';
      fill(this.note, lines.length > MAX_STRINGS && hint(`Only the first ${MAX_STRINGS} are tried.`));
    }, delayMs);
  }
}
