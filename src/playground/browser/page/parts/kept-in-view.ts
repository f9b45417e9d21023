import type { Api } from '../../common/api.ts';
import { Address } from './address.ts';
import type { ViewContext } from './view.ts';

/** What a view knows of its index, kept from one of its addresses to the next. So Back works even if the server does not. */
export class KeptInView<Facts> {
  private known: { readonly api: Api; readonly index: string; readonly facts: Facts } | undefined;

  constructor(private readonly read: (api: Api, index: string, signal: AbortSignal) => Promise<Facts>) {}

  async of(index: string, { api, address, signal }: ViewContext): Promise<Facts> {
    signal.addEventListener('abort', () => {
      if (new Address(location.hash).view !== address.view) this.known = undefined;
    });
    if (this.known?.api !== api || this.known.index !== index) {
      this.known = { api, index, facts: await this.read(api, index, signal) };
    }
    return this.known.facts;
  }
}
