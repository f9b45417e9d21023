import { hash } from 'node:crypto';
import { isJsonObject, type Json, stringifyJson } from '../../base/json.ts';

/** 48 bits that tell a document's JSON text from its earlier versions. */
export const contentHash = (json: string | Uint8Array): number =>
  Number.parseInt(hash('sha256', json, 'hex').slice(0, 12), 16);

/** 120 bits, shaped like one of Elasticsearch's own ids. */
export const contentId = (json: string): string => hash('sha256', json, 'base64url').slice(0, 20);

/** Equal for values that differ only in the order of their keys. */
export const digestOf = (value: Json | object): string => contentId(stringifyJson(sortKeys(value)));

function sortKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sortKeys);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, sortKeys(item)]));
}
