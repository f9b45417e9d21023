import { illegalArgument } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import type { FetchLeaf } from '../hits/steps/fetch-step.ts';
import type { IndexView } from '../match/batches/scope.ts';

/** A searched index, with all of its segments. */
export interface SuggestedIndex extends IndexView {
  readonly leaves: readonly FetchLeaf[];
}

/** What suggesters know of the search that they are part of. */
export interface SuggestContext {
  readonly indexes: readonly SuggestedIndex[];
  readonly body: Readonly<Record<string, Json>>;
  readonly meter: Meter;
}

export interface SuggestRequest extends SuggestContext {
  /** What the user typed: `text`, or `prefix`. */
  readonly text: string;
  /** Whether `text` came as `regex`. */
  readonly isRegex: boolean;
  /** The object under the suggester's own name. */
  readonly options: Json;
}

/** Gives one entry for each part of the text that it has options for. */
export type Suggester = (request: SuggestRequest) => Promise<JsonObject[]>;

/** Those that map the field. Throws if there are indexes, and none does. */
export function indexesWithField(field: string, indexes: readonly SuggestedIndex[]): SuggestedIndex[] {
  const mapped = indexes.filter(({ schema }) => schema.field(field));
  if (mapped.length === 0 && indexes.length > 0) throw illegalArgument(`No mapping found for the field [${field}]`);
  return mapped;
}

/** Whether the caller's key hides some of its documents. */
export const hasHiddenRows = ({ leaves }: SuggestedIndex): boolean => leaves.some(({ segment }) => segment.visible);
