/** Which files are searched: those that ripgrep would walk to in each repository. */
import { illegalArgument } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { IndexedFile } from './file.ts';
import { FILE_TYPES } from './file-types.ts';
import { ANY_FOLDERS, type GlobRule, globRegex, quote, readGlobRule } from './glob.ts';
import type { Layout } from './layout.ts';
import { ANY_PATH, conditionQuery, conditionTest, NO_PATH, type PathCondition } from './path-condition.ts';

export interface FileChoice {
  readonly paths: readonly string[];
  readonly globs: readonly { readonly glob: string; readonly ignoresCase: boolean }[];
  readonly types: readonly { readonly type: string; readonly excludes: boolean }[];
  readonly repositories: readonly string[];
}

export const EVERY_FILE: FileChoice = { paths: [], globs: [], types: [], repositories: [] };

export interface Selection {
  /** For the server. They let through the files whose paths it cannot judge. */
  readonly filters: readonly JsonObject[];
  has(file: IndexedFile): boolean;
}

export function select(choice: FileChoice, layout: Layout): Selection {
  const { paths, globs, types, repositories } = choice;
  const filters = repositories.length > 0 ? [repositoryFilter(repositories, layout.repositoryFields)] : [];
  if (paths.length + globs.length + types.length === 0) return { filters, has: () => true };

  const condition = pathCondition(choice);
  const { pathField, isSourceTree } = layout;
  if (pathField !== undefined) {
    const byPath = conditionQuery(condition, pathField, isSourceTree);
    // A file may also be named by its id, as it is printed.
    filters.push({ bool: { should: [byPath, { ids: { values: [...paths] } }, lacking(pathField)] } });
  }
  const test = conditionTest(condition);
  return { filters, has: ({ id, path }) => paths.includes(id) || test(path) };
}

const lacking = (field: string): JsonObject => ({ bool: { must_not: { exists: { field } } } });

function repositoryFilter(names: readonly string[], fields: readonly string[]): JsonObject {
  const should = [...fields, '_index'].map((field, at) => {
    const named = { bool: { should: names.map((name) => ({ wildcard: { [field]: name } })) } };
    return { bool: { filter: [named, ...fields.slice(0, at).map(lacking)] } };
  });
  return { bool: { should } };
}

function pathCondition({ paths, globs, types }: FileChoice): PathCondition {
  const rules = globs.filter(({ glob }) => glob !== '').map(({ glob, ignoresCase }) => readGlobRule(glob, ignoresCase));
  const byType = lastThatMatches(
    types.map(({ type, excludes }) => ({ excludes, condition: typeCondition(type) })),
    ANY_PATH,
  );
  const byName = lastThatMatches(
    rules.map((rule) => ({ excludes: rule.excludes, condition: fileCondition(rule) })),
    byType,
  );
  const roots = (paths.length > 0 ? paths : ['.']).map((path) =>
    quote(
      path
        .split('/')
        .filter((part) => part !== '' && part !== '.')
        .join('/'),
    ),
  );
  const walks = roots.map((root): PathCondition => {
    const below = root === '' ? [] : [`${root}/.+`];
    return { all: [...below.map((regex) => ({ regex })), { not: inExcludedFolder(rules, below) }] };
  });
  // A file that is named outright is searched whatever the globs and types say.
  const named = roots.filter((root) => root !== '').map((regex) => ({ regex }));
  return { any: [...named, { all: [{ any: walks }, byName] }] };
}

/** If none matches, a file is left out when any rule includes, and `otherwise` decides when none does. */
function lastThatMatches(
  rules: readonly { readonly excludes: boolean; readonly condition: PathCondition }[],
  otherwise: PathCondition,
): PathCondition {
  const unmatched = rules.every(({ excludes }) => excludes) ? otherwise : NO_PATH;
  const includers = [{ excludes: false, condition: unmatched }, ...rules].flatMap(({ excludes, condition }, at) => {
    const laterExcluders = rules.slice(at).flatMap((rule) => (rule.excludes ? [rule.condition] : []));
    return excludes ? [] : [{ all: [condition, { not: { any: laterExcluders } }] }];
  });
  return { any: includers };
}

/** A glob that names a folder includes all that is in it, where ripgrep would find nothing. */
function fileCondition({ regex, excludes, isForFolders, isName }: GlobRule): PathCondition {
  if (excludes) return isForFolders ? NO_PATH : { regex };
  return { regex: isForFolders ? `${regex}/.+` : isName ? `${regex}(/.+)?` : regex };
}

/** ripgrep does not enter a folder whose last matching glob excludes it, so no later glob brings back its files. */
function inExcludedFolder(rules: readonly GlobRule[], below: readonly string[]): PathCondition {
  const any = rules.flatMap(({ regex, excludes }, at) => {
    const except = rules.slice(at).flatMap((rule) => (rule.excludes ? [] : [rule.regex]));
    return excludes ? [{ inFolder: [regex, ...below], except }] : [];
  });
  return { any };
}

function typeCondition(type: string): PathCondition {
  const rows = FILE_TYPES.trimEnd()
    .split('\n')
    .filter((row) => type === 'all' || row.startsWith(`${type}: `));
  if (rows.length === 0) throw illegalArgument(`There is no file type '${type}'. --type-list prints them.`);
  const any = rows.map((row) => {
    const globs = row.slice(row.indexOf(' ') + 1).split(', ');
    return { regex: `${ANY_FOLDERS}(${globs.map((glob) => globRegex(glob, false)).join('|')})` };
  });
  return { any };
}
