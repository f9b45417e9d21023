/** A request's writes to one index, as plain data, and their commit in this isolate. */

import { SkerryError } from '../../base/errors.ts';
import { UNMETERED } from '../../base/meter.ts';
import { writeIndexOf } from '../../indexer/commit/catalog-changes.ts';
import type { WriteConditions, WriteOperation, WriteResult } from '../../indexer/write/operations.ts';
import type { Writer } from '../../indexer/write/writer.ts';
import { filterSource, type SourceOption } from '../../schema/source-filter.ts';
import type { Catalog } from '../../segments/catalog.ts';
import { changeOf, type Update } from './update.ts';

export type Operation =
  | Exclude<WriteOperation, { type: 'update' }>
  | (WriteConditions & {
      readonly type: 'update';
      readonly id: string;
      readonly update: Update;
      /** What to show of the updated document. */
      readonly shown?: SourceOption;
    });

/** Where a write was sent. */
export interface Destination {
  /** An index or an alias. */
  readonly name: string;
  readonly requireAlias?: boolean;
}

export interface IndexWrites {
  readonly index: string;
  readonly operations: readonly Operation[];
  /** Those that led here by a catalog that may be old. */
  readonly destinations: readonly Destination[];
}

export function indexOf({ name, requireAlias }: Destination, catalog: Catalog): string {
  if (!requireAlias || catalog.aliases.has(name)) return writeIndexOf(catalog, name);
  throw new SkerryError('index_not_found_exception', `[require_alias] is set, and [${name}] is not an alias`, 404);
}

/** Undefined if a destination no longer leads to the index, and nothing was written. Throws if all of them fail. */
export function commitHere(
  { index, operations, destinations }: IndexWrites,
  writer: Writer,
): Promise<WriteResult[] | undefined> {
  const isRouted = (catalog: Catalog): boolean => {
    try {
      return destinations.every((destination) => indexOf(destination, catalog) === index);
    } catch {
      return false;
    }
  };
  return writer.writeIfRouted(index, {
    operations: operations.map((operation) => runnable(index, operation)),
    isRouted: destinations.length > 0 ? isRouted : undefined,
  });
}

function runnable(index: string, operation: Operation): WriteOperation {
  if (operation.type !== 'update') return operation;
  const { update, shown, ...rest } = operation;
  const change = changeOf(index, rest.id, update);
  return shown ? { ...rest, change, shows: (source) => filterSource(source, shown, UNMETERED) } : { ...rest, change };
}
