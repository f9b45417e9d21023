/** Which fields of the searched indexes hold the text, the path and the repository. */
import { illegalArgument } from '../../../base/errors.ts';
import { CONTENT_GRAMS } from '../../../base/index-kinds.ts';
import type { Client } from '../../client/api.ts';

type Capabilities = Record<string, Record<string, { readonly searchable: boolean; readonly aggregatable: boolean }>>;

export interface Layout {
  readonly field: string;
  /** The field of `--path-field`, which is printed in place of the id. */
  readonly nameField: string | undefined;
  /** A keyword by which the server can filter paths. */
  readonly pathField: string | undefined;
  /** Whether `pathField` is the `path` of source files, and so has one value as it was written. */
  readonly isSourceTree: boolean;
  /** The first of these that a file has names its repository. */
  readonly repositoryFields: readonly string[];
  readonly hasSeveralIndexes: boolean;
}

export interface AskedFields {
  readonly field?: string | undefined;
  readonly pathField?: string | undefined;
}

const REPOSITORY_FIELDS = ['repository', '_scope'];

/** What `readLayout` gives for one index that `skerry index` made of source trees. */
export function likelyLayout({ field = 'content', pathField }: AskedFields): Layout {
  const isSourceTree = field === 'content' && (pathField ?? 'path') === 'path';
  return {
    field,
    nameField: pathField,
    pathField: isSourceTree ? 'path' : pathField,
    isSourceTree,
    repositoryFields: REPOSITORY_FIELDS,
    hasSeveralIndexes: false,
  };
}

/** Throws if a field that was asked for is missing, where a search would silently find nothing. */
export async function readLayout(client: Client, name: string, asked: AskedFields): Promise<Layout> {
  const answer = await client('GET', `/${encodeURIComponent(name)}/_field_caps?fields=*`);
  const fields = new Map(Object.entries(answer.fields as unknown as Capabilities));
  const types = new Map([...fields].map(([field, byType]) => [field, Object.keys(byType)]));
  for (const field of [asked.field, asked.pathField]) {
    if (field !== undefined && field !== '_id' && !types.has(field)) {
      throw illegalArgument(`[${name}] has no field [${field}]`);
    }
  }
  const isKeyword = (field: string): boolean => {
    const { keyword, ...others } = fields.get(field) ?? {};
    return keyword?.searchable && keyword.aggregatable && Object.keys(others).length === 0;
  };
  const hasSeveralIndexes = (answer.indices as string[]).length > 1;
  // Among several indexes, another field with grams may be all that one of them has.
  const hasSourceFiles = !hasSeveralIndexes && isKeyword('path') && types.get(CONTENT_GRAMS)?.includes('wildcard');
  const field = asked.field ?? (hasSourceFiles ? 'content' : fieldWithGrams(types, name, asked.pathField));
  const likely = likelyLayout({ ...asked, field });
  const canFilter = likely.pathField !== undefined && isKeyword(likely.pathField);
  return {
    ...likely,
    ...(!canFilter && { pathField: undefined, isSourceTree: false }),
    repositoryFields: REPOSITORY_FIELDS.filter((field) => !fields.has(field) || isKeyword(field)),
    hasSeveralIndexes,
  };
}

function fieldWithGrams(types: ReadonlyMap<string, string[]>, name: string, pathField = '_id'): string {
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
