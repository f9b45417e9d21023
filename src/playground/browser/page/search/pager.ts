/** Pages of hits. The address has the `page`, from 1. */
import { RESULT_WINDOW } from '../../common/api.ts';
import { type Child, html } from '../../common/dom.ts';
import type { Address } from '../parts/address.ts';
import { number } from '../parts/format.ts';

export const PAGE_SIZE = 10;
const LAST_PAGE = RESULT_WINDOW / PAGE_SIZE;

const within = (page: number, last: number): number => Math.min(Math.max(page, 1), last);

export const pageOf = (address: Address): number => within(Number.parseInt(address.get('page'), 10) || 1, LAST_PAGE);

/** A button at the end is not `disabled`, which would take the focus from it. */
export function pager(address: Address, total: number, go: (page: string) => void): Child {
  const pages = Math.min(Math.ceil(total / PAGE_SIZE), LAST_PAGE);
  const step = (label: string, by: number): HTMLElement => {
    const target = (): number => within(pageOf(address) + by, pages);
    const click = (): void => {
      if (target() === pageOf(address)) return;
      go(target() > 1 ? String(target()) : '');
    };
    return html(
      'button',
      { id: label, type: 'button', 'aria-disabled': String(target() === pageOf(address)), click },
      label,
    );
  };
  const place = `Page ${number(pageOf(address))} of ${number(pages)}`;
  return (
    pages > 1 && html('nav', { class: 'pager', 'aria-label': 'Pages' }, step('Previous', -1), place, step('Next', 1))
  );
}
