/** A search's reads from the bucket, as bars along its time. */
import { type Child, html } from '../../common/dom.ts';
import { byteSize, count, number } from '../parts/format.ts';
import { hint } from '../parts/widgets.ts';

interface Read {
  readonly wave: number;
  readonly key: string;
  readonly offset: number;
  readonly length: number;
  readonly start_ms: number;
  readonly end_ms: number;
}

export interface Profile {
  readonly cost: Readonly<Record<'waves' | 'reads' | 'bytes' | 'cache_hits' | 'work_ms', number>>;
  readonly reads: readonly Read[];
}

export function waterfall({ cost, reads }: Profile): Child {
  const figures = [
    [number(cost.reads), 'reads'],
    [number(cost.waves), 'round trips'],
    [byteSize(cost.bytes), 'read'],
    [number(cost.cache_hits), 'cache hits'],
    [`${cost.work_ms.toFixed(1)} ms`, 'counted work'],
  ];
  const total = Math.max(1, ...reads.map(({ end_ms }) => end_ms));
  const head = ['Trip', 'Object', 'Size', `0 to ${number(total)} ms`, 'Time'].map((title) => html('th', {}, title));
  const table = html(
    'table',
    {},
    html('thead', {}, html('tr', {}, head)),
    html(
      'tbody',
      {},
      reads.map((read) => row(read, total)),
    ),
  );
  return [
    html(
      'div',
      { class: 'figures' },
      figures.map(([value, name]) => html('p', {}, html('strong', {}, value), ` ${name}`)),
    ),
    reads.length > 0
      ? html('div', { class: 'waterfall', tabindex: 0 }, table)
      : hint('No segment was read: all that this search needed was in the Worker’s memory.'),
    cost.reads > reads.length && hint(`These are the first ${count(reads.length, 'read')}.`),
  ];
}

function row({ wave, key, offset, length, start_ms, end_ms }: Read, total: number): HTMLElement {
  const bar = html('div', {
    class: wave % 2 ? 'bar' : 'bar even',
    role: 'img',
    'aria-label': `From ${start_ms} to ${end_ms} ms`,
  });
  bar.style.marginLeft = `min(${(100 * start_ms) / total}%, 100% - 3px)`;
  bar.style.width = `${(100 * (end_ms - start_ms)) / total}%`;
  const object = html('td', { title: `${key}, from byte ${number(offset)}` }, key.slice(key.lastIndexOf('/') + 1));
  const cell = (content: Child): HTMLElement => html('td', {}, content);
  return html('tr', {}, cell(String(wave)), object, cell(byteSize(length)), cell(bar), cell(`${end_ms - start_ms} ms`));
}
