/** Links to source files. A template has `{path}`, and may have `{commit}`. */
import { illegalArgument } from '../../../base/errors.ts';
import { encodePath, forgeTemplate, looksLikeRepository } from '../git/address.ts';

const PLACEHOLDER = /\{(\w*)\}/g;

/** Whether a `--base-url` is a repository's home, or shaped like a forge's pages of files. */
export const leadsToForge = (baseUrl: string): boolean =>
  /\/(blob|src\/(commit|branch|tag))\/[^/]/.test(baseUrl) || looksLikeRepository(baseUrl);

/**
 * `--base-url` is a template, the home of a repository on a known forge, or else a prefix of paths.
 * `isShared` says that it serves other repositories too.
 */
export function linkTemplate(
  baseUrl: string | undefined,
  repository: string | undefined,
  isShared: boolean,
): string | undefined {
  if (baseUrl === undefined) return undefined;
  if (!/^(https?:\/)?\//i.test(baseUrl))
    throw illegalArgument('For code, --base-url must begin with https://, http:// or /.');
  if (isShared && !baseUrl.includes('{repository}')) {
    throw illegalArgument(
      'With several repositories, --base-url needs {repository}, or their links would be the same.',
    );
  }
  const named = baseUrl.replace(/(?<=^\w+:\/\/)[^/]*@/, '').replace(PLACEHOLDER, (placeholder, name) => {
    if (name === 'path' || name === 'commit') return placeholder;
    if (name === 'repository' && repository !== undefined) return encodePath(repository);
    if (name === 'repository') throw illegalArgument('--base-url has {repository}. Name the folder with --scope.');
    throw illegalArgument(`--base-url has ${placeholder}, but only {repository}, {commit} and {path} are known.`);
  });
  if (named.includes('{path}')) return named;
  return (looksLikeRepository(named) && forgeTemplate(named)) || `${named.replace(/\/+$/, '')}/{path}`;
}

/** Undefined if the template needs a commit, and there is none. */
export function linkTo(template: string | undefined, path: string, commit?: string): string | undefined {
  if (commit === undefined && template?.includes('{commit}')) return undefined;
  return template?.replace(PLACEHOLDER, (_, name) => (name === 'path' ? encodePath(path) : (commit ?? '')));
}
