/**
 * Calls from a Worker to its objects. A call is a POST of text to `/ROLE/NUMBER/KIND`. Any answer but a 200 means that
 * the object has done nothing, and says why.
 */

import { SkerryError } from '../../base/errors.ts';
import { within } from '../../segments/store/time-limits.ts';
import { type ObjectAddress, type Objects, Overloaded } from '../platform/platform.ts';

export type CallKind = 'task' | 'warm' | 'report' | 'ping' | 'write';

/** Carries the caller's edition. */
export const EDITION_HEADER = 'x-skerry-edition';

/** After a call is lost, its object is left alone for this long, so that one that hangs delays few requests. */
const REST_MS = 5000;

export const searcherAt = (number: number): ObjectAddress => ({ role: 'searcher', number });

export class ObjectUnavailable extends Error {
  constructor(
    problem: string,
    /** Whether the object may have got the call, and acted on it. */
    readonly isLost: boolean,
  ) {
    super(problem);
  }
}

/** An isolate's way to its objects, which remembers how each has been answering. */
export class ObjectCalls {
  /** By path: how the latest call ended, and when. */
  private readonly latest = new Map<string, { readonly isAnswered: boolean; readonly time: number }>();

  /** Objects of another `edition` might answer differently, and decline. */
  constructor(
    private readonly objects: Objects,
    private readonly edition: string,
  ) {}

  /** Throws only `ObjectUnavailable`. */
  async call(address: ObjectAddress, kind: CallKind, body: string, waitMs: number): Promise<string> {
    const path = pathOf(address);
    if (this.endedWithin(address, REST_MS, false)) throw new ObjectUnavailable('it has just failed to answer', false);
    const controller = new AbortController();
    const init = { method: 'POST', body, headers: { [EDITION_HEADER]: this.edition }, signal: controller.signal };
    const exchange = async (): Promise<[boolean, string]> => {
      const response = await this.objects.fetch(address, `http://object/${path}/${kind}`, init);
      return [response.status === 200, await response.text()];
    };
    const [isDone, text] = await within(path, waitMs, exchange, () => controller.abort()).catch((error) => {
      this.latest.set(path, { isAnswered: false, time: Date.now() });
      throw new ObjectUnavailable(error.problem ?? error.message, !(error instanceof Overloaded));
    });
    if (!isDone) throw new ObjectUnavailable(text, false);
    this.latest.set(path, { isAnswered: true, time: Date.now() });
    return text;
  }

  hasAnsweredWithin(address: ObjectAddress, ms: number): boolean {
    return this.endedWithin(address, ms, true);
  }

  private endedWithin(address: ObjectAddress, ms: number, isAnswered: boolean): boolean {
    const latest = this.latest.get(pathOf(address));
    return latest?.isAnswered === isAnswered && Date.now() - latest.time < ms;
  }
}

/** One request's calls, of which it keeps count. */
export class RequestCalls {
  made = 0;
  /** Why each of those that failed did. */
  readonly problems: string[] = [];

  constructor(private readonly calls: ObjectCalls) {}

  async call(...[address, ...rest]: Parameters<ObjectCalls['call']>): Promise<string> {
    this.made++;
    try {
      return await this.calls.call(address, ...rest);
    } catch (error) {
      this.problems.push(`${address.role} ${address.number}: ${(error as Error).message}`);
      throw error;
    }
  }

  hasAnsweredWithin(address: ObjectAddress, ms: number): boolean {
    return this.calls.hasAnsweredWithin(address, ms);
  }
}

const pathOf = ({ role, number }: ObjectAddress): string => `${role}/${number}`;

/** A `SkerryError` as plain data. */
export type CarriedError = Pick<SkerryError, 'type' | 'message' | 'status' | 'details'>;

export const carry = ({ type, message, status, details }: SkerryError): CarriedError => ({
  type,
  message,
  status,
  details,
});

export const restore = ({ type, message, status, details }: CarriedError): SkerryError =>
  new SkerryError(type, message, status, details);
