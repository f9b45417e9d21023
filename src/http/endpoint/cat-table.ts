/** The `_cat` endpoints' tables: aligned text, or JSON if asked for. */

import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { anyGlob } from '../../../base/glob.ts';
import type { Meter } from '../../../base/meter.ts';
import type { ApiRequest } from './api-request.ts';

export const CAT_PARAMS = ['format', 'v', 'h', 's', 'bytes', 'local', 'master_timeout', 'expand_wildcards'];

export interface CatColumn<Row> {
  readonly name: string;
  readonly value: (row: Row) => string | number | null;
  readonly isBytes?: boolean;
}

const BYTE_UNITS = ['b', 'kb', 'mb', 'gb', 'tb', 'pb'];

function formatBytes(bytes: number, unit: string | undefined): string {
  if (unit !== undefined) return String(Math.floor(bytes / 1024 ** BYTE_UNITS.indexOf(unit)));
  const power = Math.floor(Math.log2(Math.max(bytes, 1)) / 10);
  return Math.floor((bytes / 1024 ** power) * 10) / 10 + BYTE_UNITS[power];
}

export function catTable<Row>(
  request: ApiRequest,
  meter: Meter,
  all: readonly CatColumn<Row>[],
  rows: readonly Row[],
): object {
  const { params } = request;
  const named = (glob: string): CatColumn<Row>[] => {
    const isNamed = anyGlob([glob], meter);
    const matches = all.filter(({ name }) => isNamed(name));
    if (matches.length > 0) return matches;
    throw illegalArgument(`Unknown column [${glob}]. There are [${all.map(({ name }) => name).join(', ')}].`);
  };
  const columns = [...new Set(params.list('h')?.flatMap(named) ?? all)];
  const sorted = [...rows];
  for (const key of params.list('s')?.reverse() ?? []) {
    const [name, order] = key.split(':');
    const [{ value }] = named(name);
    meter.spend(sorted.length * 2 * COST.sortedItem);
    const of = (row: Row): string | number => value(row) ?? '';
    sorted.sort((a, b) => (Number(of(a) > of(b)) - Number(of(a) < of(b))) * (order === 'desc' ? -1 : 1));
  }
  const unit = params.oneOf('bytes', BYTE_UNITS);
  const cells = sorted.map((row) =>
    columns.map(({ value, isBytes }) => {
      const cell = value(row);
      if (cell === null) return null;
      return isBytes ? formatBytes(Number(cell), unit) : String(cell);
    }),
  );

  const names = columns.map(({ name }) => name);
  const acceptsJson = /^application\/[\w.+]*json[^,]*$/.test(request.header('accept') ?? '');
  if ((params.oneOf('format', ['json', 'text', 'txt']) ?? (acceptsJson ? 'json' : 'text')) === 'json') {
    return cells.map((row) => Object.fromEntries(row.map((cell, at) => [names[at], cell])));
  }
  const texts = cells.map((row) => row.map((cell) => cell ?? ''));
  return textTable(params.boolean('v') ? [names, ...texts] : texts);
}

function textTable(rows: readonly string[][]): Response {
  const widths = rows[0]?.map((_, at) => rows.reduce((widest, row) => Math.max(widest, row[at].length), 0)) ?? [];
  const lines = rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at])).join(' '));
  const headers = {
    'content-type': 'text/plain; charset=UTF-8',
    'x-content-type-options': 'nosniff',
    'x-elastic-product': 'Elasticsearch',
  };
  return new Response(lines.map((line) => `${line.trimEnd()}\n`).join(''), { headers });
}
