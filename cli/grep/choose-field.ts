import { illegalArgument } from '../../base/errors.ts';
import type { Client } from '../client/client.ts';

type Capabilities = Record<string, Record<string, unknown>>;

/** The field to search. Throws if it or `pathField` is missing, where a search would silently find nothing. */
export async function chooseField(
  client: Client,
  name: string,
  asked: string | undefined,
  pathField: string,
): Promise<string> {
  const { fields } = await client('GET', `/${encodeURIComponent(name)}/_field_caps?fields=*`);
  const types = new Map(Object.entries(fields as Capabilities).map(([field, byType]) => [field, Object.keys(byType)]));
  for (const field of [asked, pathField]) {
    if (field !== undefined && field !== '_id' && !types.has(field)) {
      throw illegalArgument(`[${name}] has no field [${field}]`);
    }
  }
  if (asked !== undefined) return asked;

  const withGrams = new Set<string>();
  for (const [field, own] of types) {
    if (!own.includes('wildcard')) continue;
    const parent = field.slice(0, Math.max(0, field.lastIndexOf('.')));
    withGrams.add(types.get(parent)?.some((type) => type === 'text' || type === 'keyword') ? parent : field);
  }
  if (withGrams.size > 1) withGrams.delete(pathField);
  const [only, another] = withGrams;
  if (another !== undefined) {
    throw illegalArgument(
      `Several fields of [${name}] have grams: ${[...withGrams].join(', ')}. Choose one with --field.`,
    );
  }
  if (only !== undefined) return only;
  throw illegalArgument(
    `No field of [${name}] has a wildcard subfield. Name one with --field, or index again with --grep FIELD to make searches fast.`,
  );
}
