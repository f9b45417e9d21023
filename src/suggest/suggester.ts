import type { Json, JsonObject } from '../../base/json.ts';
import type { SearchedIndex } from '../search/phases/searched-index.ts';

export interface SuggestRequest {
  /** What the user typed: `text`, or `prefix`. */
  readonly text: string;
  /** Whether `text` came as `regex`. */
  readonly isRegex: boolean;
  /** The object under the suggester's own name. */
  readonly options: Json;
  readonly indexes: readonly SearchedIndex[];
  /** The whole search's. */
  readonly body: Readonly<Record<string, Json>>;
}

/** Gives one entry for each part of the text that it has options for. */
export type Suggester = (request: SuggestRequest) => Promise<JsonObject[]>;

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
