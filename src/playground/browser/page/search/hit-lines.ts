/** A hit's matching lines, and the button that shows the rest. */
import type { Hit } from '../../common/api.ts';
import { fill, html } from '../../common/dom.ts';
import { Attempts } from '../parts/attempts.ts';
import { type ListLines, lineText, MatchedLines, MORE_LINES, moreLabel } from '../parts/matched-lines.ts';
import type { ViewContext } from '../parts/view.ts';
import { linkButton } from '../parts/widgets.ts';
import type { SourceRegex } from './regex-mode.ts';

const FIRST_SHOWN = 8;

/** With `isFinal`, the hit will stay on the screen, so the lines that the search's budget did not reach are fetched. */
export function hitLines(hit: Hit, pattern: SourceRegex, context: ViewContext, isFinal: boolean): HTMLElement {
  const element = html('div', { class: 'listing', tabindex: -1 });
  const attempts = new Attempts(context.askIfRefused, context.signal);
  const listingOf = ({ matching_lines }: Hit) => matching_lines?.[pattern.field] ?? { lines: [] };
  let lines = new MatchedLines(listingOf(hit), 0, FIRST_SHOWN);

  const list: ListLines = async (matching_lines, signal) => {
    const query = { bool: { filter: [{ ids: { values: [hit._id] } }, { source_regex: pattern }] } };
    const { hits } = await context.api.search(hit._index, { query, _source: false, matching_lines }, signal);
    return hits.hits.map(listingOf).at(0);
  };
  const show = (wanted: number): void =>
    attempts.run(async (signal) => {
      lines = await lines.changed(wanted, 0, list, signal);
      // Or the focus would be lost with the button.
      if (element.contains(document.activeElement)) element.focus({ preventScroll: true });
      draw();
    });
  function draw(): void {
    const rows = lines.shown.map((line) => [
      html('span', { class: 'line-number' }, String(line.number)),
      html('code', {}, lineText(line)),
    ]);
    const more = lines.hidden > 0 && linkButton(moreLabel(lines), () => show(lines.wanted + MORE_LINES));
    fill(element, rows.length > 0 && html('div', { class: 'lines' }, rows), more, attempts.element);
  }

  draw();
  if (isFinal && !lines.isSettled) show(lines.wanted);
  return element;
}
