import type { Api } from '../../common/api.ts';
import type { Child } from '../../common/dom.ts';
import type { Address } from './address.ts';

/** A view is built anew from its address at each navigation. */
export interface ViewContext {
  readonly api: Api;
  readonly address: Address;
  /** Undefined if the caller may read none. */
  readonly index: string | undefined;
  /** Aborted when the view is left. */
  readonly signal: AbortSignal;
  /** If the error says that a key is needed, puts the form for one in the view's place, and returns true. */
  readonly askIfRefused: (error: Error) => boolean;
  /** For after a request that may have created or deleted an index. */
  readonly refreshIndexes: () => void;
}

export type View = (context: ViewContext) => Child | Promise<Child>;
