/** A document as a file, and the names by which it is printed. */
import type { Json, JsonObject } from '../../../base/json.ts';
import type { Layout } from './layout.ts';

export interface IndexedFile {
  readonly index: string;
  readonly id: string;
  /** The id, or the value of `--path-field`. */
  readonly name: string;
  /** Within its repository. */
  readonly path: string;
  readonly repository: string;
}

export interface FileHit {
  readonly _index: string;
  readonly _id: string;
  readonly fields?: Record<string, Json[]>;
}

export const PATH_STYLES = ['id', 'path', 'repo', 'index'] as const;

/** `openable` is `repo` where several repositories may be meant, and `path` elsewhere. */
export type PathStyle = (typeof PATH_STYLES)[number] | 'openable';

/** The part of a search that asks for what `fileOf` reads. Doc values spare the server reading each file's source. */
export function fieldsToFetch({ nameField, isSourceTree, repositoryFields }: Layout): JsonObject {
  return {
    docvalue_fields: [...(isSourceTree ? ['path'] : []), ...repositoryFields],
    ...(nameField !== undefined && !isSourceTree && { fields: [nameField] }),
  };
}

export function fileOf({ _index: index, _id: id, fields }: FileHit, layout: Layout): IndexedFile {
  const firstOf = (field: string | undefined): string | undefined => {
    const value = field === undefined ? undefined : fields?.[field]?.[0];
    return value === undefined ? undefined : String(value);
  };
  const name = firstOf(layout.nameField) ?? id;
  const repository = layout.repositoryFields.map(firstOf).find((value) => value !== undefined) ?? index;
  return { index, id, name, repository, path: (layout.isSourceTree ? firstOf('path') : undefined) ?? name };
}

/** Its id is its path, perhaps after the name or the folder of a repository. */
export function isSourceFile({ _id: id, fields }: FileHit): boolean {
  const path = fields?.path?.[0];
  return typeof path === 'string' && (id === path || id.endsWith(`:${path}`) || id.endsWith(`/${path}`));
}

/** Matches these files and no others. */
export function filesQuery(files: readonly IndexedFile[]): JsonObject {
  const should = [...new Set(files.map(({ index }) => index))].map((index): Json => {
    const values = files.filter((file) => file.index === index).map(({ id }) => id);
    return { bool: { filter: [{ term: { _index: index } }, { ids: { values } }] } };
  });
  return { bool: { should } };
}

export function shownPath(file: IndexedFile, style: PathStyle, { hasSeveralIndexes }: Layout): string {
  const { index, name, path, repository } = file;
  if (style === 'id') return name;
  if (style === 'index') return `${index}:${name}`;
  // Among several working trees, an id is the path as it was given.
  if (style === 'openable' && name.endsWith(`/${path}`)) return name;
  const isAmongOthers = hasSeveralIndexes || name === `${repository}:${path}`;
  return style === 'repo' || (style === 'openable' && isAmongOthers) ? `${repository}/${path}` : path;
}
