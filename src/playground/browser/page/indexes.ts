import type { Api } from '../common/api.ts';
import { count } from './parts/format.ts';

export interface IndexChoice {
  readonly name: string;
  readonly label: string;
}

/** The indexes that the caller may read, and then their aliases. */
export async function listIndexes(api: Api, signal: AbortSignal): Promise<IndexChoice[]> {
  if (api.hasTenantKey) {
    const mappings = await api.json<object>('_mapping', undefined, signal);
    return Object.keys(mappings).map((name) => ({ name, label: name }));
  }
  const [indexes, aliases] = await Promise.all([
    api.json<{ index: string; 'docs.count': string }[]>('_cat/indices?format=json', undefined, signal),
    api.json<{ alias: string }[]>('_cat/aliases?format=json', undefined, signal),
  ]);
  return [
    ...indexes.map((row) => ({ name: row.index, label: `${row.index} · ${count(Number(row['docs.count']), 'doc')}` })),
    ...[...new Set(aliases.map(({ alias }) => alias))].map((name) => ({ name, label: `${name} · alias` })),
  ];
}
