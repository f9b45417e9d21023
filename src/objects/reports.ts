/** What searchers are told and tell about their copies. */

import type { SavedBasis } from '../request/search-basis.ts';

export interface WarmMessage {
  readonly basis: SavedBasis;
  /** Whether its indexes are all that the store has. */
  readonly isWholeStore: boolean;
}

/** As the API shows it. */
export interface Progress {
  /** Of the objects that the searcher is to hold. */
  readonly bytes: number;
  readonly copied_bytes: number;
  /** Why copying stopped, or the searcher did not answer. */
  readonly problem?: string;
}

export interface Report extends Progress {
  readonly indexes: readonly (Progress & {
    readonly index: string;
    readonly commit: number;
    readonly segments: number;
  })[];
}
