/** Sends the console's requests, and shows each answer with its reads. */
import { type Child, fill, html } from '../../common/dom.ts';
import { Attempts } from '../parts/attempts.ts';
import { byteSize, since } from '../parts/format.ts';
import { responseText } from '../parts/json-text.ts';
import type { ViewContext } from '../parts/view.ts';
import { hint, linkButton } from '../parts/widgets.ts';
import { isSearch, onlyReads, sendRequest, type TypedRequest, whyNoProfile, withProfile } from './request.ts';
import { type Profile, waterfall } from './waterfall.ts';

export class ResponsePanel {
  private readonly answer = html(
    'div',
    {},
    hint('Send the request to see its response. Ctrl+Enter or ⌘+Enter does too.'),
  );
  readonly reads = html('div', {}, hint('A search’s reads from the bucket appear here.'));
  readonly element: HTMLElement;
  private readonly requests: Attempts;
  private underWay: { readonly request: string; readonly signal?: AbortSignal } | undefined;

  constructor(private readonly context: ViewContext) {
    this.requests = new Attempts(context.askIfRefused, context.signal);
    this.element = html('div', {}, this.requests.element, this.answer);
  }

  /** A request that is still under way is not sent again, since it might write twice. */
  send(typed: TypedRequest, isCold = false): void {
    const request = JSON.stringify(typed);
    if (this.underWay?.request === request && !this.underWay.signal?.aborted) return;
    this.underWay = { request };
    this.answer.ariaBusy = this.reads.ariaBusy = 'true';
    this.requests.run(async (signal) => {
      this.underWay = { request, signal };
      try {
        if (isCold) await this.context.api.text(typed.path.replace(/_search\/?(\?.*)?$/s, '_cache/clear'), {}, signal);
        await this.exchange(typed, signal);
      } catch (error) {
        if (!signal.aborted) this.show(undefined, undefined);
        throw error;
      } finally {
        if (this.underWay?.signal === signal) this.underWay = undefined;
      }
    });
  }

  private async exchange(typed: TypedRequest, signal: AbortSignal): Promise<void> {
    const { api, refreshIndexes } = this.context;
    const why = whyNoProfile(typed, api);
    const start = performance.now();
    const response = await sendRequest(api, why ? typed : withProfile(typed), signal);
    const text = await response.text();
    const parsed = /^application\/json/.test(response.headers.get('content-type') ?? '') ? jsonIn(text) : undefined;
    const { profile, timed_out }: { profile?: Partial<Profile>; timed_out?: boolean } =
      (isSearch(typed) && parsed) || {};
    const cold = hint(linkButton('Empty the Worker’s cache, and send it again', () => this.send(typed, true), 'cold'));
    const absent =
      why ?? (response.ok ? 'The request turns its profile off, or filters it out.' : 'The search failed.');
    this.show(
      [statusLine(response, text, since(start), timed_out), text && responseText(text, parsed !== undefined)],
      profile?.cost && profile.reads ? [waterfall(profile as Profile), cold] : hint(absent),
    );
    if (!onlyReads(typed)) refreshIndexes();
  }

  private show(answer: Child, reads: Child): void {
    this.answer.ariaBusy = this.reads.ariaBusy = 'false';
    fill(this.answer, answer);
    fill(this.reads, reads);
  }
}

function jsonIn(text: string): object | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function statusLine(
  { status, statusText, ok, headers }: Response,
  text: string,
  time: string,
  isPartial = false,
): Child {
  const warning = headers.get('warning');
  const facts = [
    html('span', { class: ok ? 'badge good' : 'badge error' }, `${status} ${statusText}`.trim()),
    isPartial && html('span', { class: 'badge warning' }, 'Partial: out of time'),
    html('span', {}, time),
    html('span', {}, byteSize(new Blob([text]).size)),
  ];
  return [
    html('div', { class: 'summary', role: 'status' }, facts),
    warning !== null && hint(`Warning: ${warning}`),
    status === 401 && hint('This takes a key, or another one. The button at the top of the page sets it.'),
  ];
}
