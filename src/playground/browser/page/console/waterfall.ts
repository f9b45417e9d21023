/** A search's reads from the bucket, as bars along its time. */
import { type Child, html } from '../../common/dom.ts';
import { byteSize, count, nounFor, number } from '../parts/format.ts';
import { hint } from '../parts/widgets.ts';

/** The catalog and manifests are read whole, before the first round trip to a segment. */
interface Read {
  readonly key: string;
  readonly start_ms: number;
  readonly end_ms: number;
  readonly wave?: number;
  readonly offset?: number;
  readonly length?: number;
}

export interface Profile {
  readonly cost: Readonly<Record<'waves' | 'reads' | 'bytes' | 'cache_hits' | 'edge_cache_calls' | 'work_ms', number>>;
  readonly reads: readonly Read[];
  readonly commit_reads?: readonly Read[];
}

const figure = (value: string, name: string): HTMLElement => html('p', {}, html('strong', {}, value), ` ${name}`);

const counted = (value: number, noun: string, rest = ''): HTMLElement =>
  figure(number(value), nounFor(value, noun) + rest);

export function waterfall({ cost, reads, commit_reads: commits = [] }: Profile): Child {
  const all = [...commits, ...reads];
  const figures = [
    counted(cost.reads + commits.length, 'read'),
    counted(cost.waves, 'round trip', ' to segments'),
    figure(byteSize(cost.bytes), 'of them read'),
    counted(cost.cache_hits, 'cache hit'),
    cost.edge_cache_calls > 0 && counted(cost.edge_cache_calls, 'call', ' to the edge cache'),
    figure(`${cost.work_ms.toFixed(1)} ms`, 'counted work'),
  ];
  const total = Math.max(1, ...all.map(({ end_ms }) => end_ms));
  const head = ['Trip', 'Object', 'Size', `0 to ${number(total)} ms`, 'Time'].map((title) => html('th', {}, title));
  const rows = all.map((read) => row(read, total));
  const table = html('table', {}, html('thead', {}, html('tr', {}, head)), html('tbody', {}, rows));
  const where = cost.edge_cache_calls > 0 ? 'the Worker’s memory or the edge cache' : 'the Worker’s memory';
  return [
    html('div', { class: 'figures' }, figures),
    all.length > 0 && html('div', { class: 'waterfall', tabindex: 0 }, table),
    cost.reads === 0 && hint(`No segment was read: what this search needed of them was in ${where}.`),
    cost.reads > reads.length && hint(`These are the first ${count(reads.length, 'read')} of segments.`),
  ];
}

function row({ wave = 0, key, offset, length, start_ms, end_ms }: Read, total: number): HTMLElement {
  const bar = html('div', {
    class: wave % 2 ? 'bar' : 'bar even',
    role: 'img',
    'aria-label': `From ${start_ms} to ${end_ms} ms`,
  });
  bar.style.marginLeft = `min(${(100 * start_ms) / total}%, 100% - 3px)`;
  bar.style.width = `${(100 * (end_ms - start_ms)) / total}%`;
  const title = offset === undefined ? key : `${key}, from byte ${number(offset)}`;
  const object = html('td', { title }, key.slice(key.lastIndexOf('/') + 1));
  const cell = (content: Child): HTMLElement => html('td', {}, content);
  const size = length === undefined ? 'whole' : byteSize(length);
  return html('tr', {}, cell(String(wave)), object, cell(size), cell(bar), cell(`${end_ms - start_ms} ms`));
}
