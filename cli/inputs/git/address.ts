/** The addresses of Git repositories, and the pages that forges have for their files. */
import querystring from 'node:querystring';

/** Where a repository is, without credentials. */
export interface Address {
  /** Such as `https` or `ssh`. */
  readonly scheme: string;
  /** With the port, if one was given. */
  readonly host: string;
  /** Such as `acme/api`: no `.git`, and no slash at either end. */
  readonly path: string;
}

/** `user@host:path`. Two colons would name a helper program. */
const SCP_LIKE = /^(?:[^/]+@)?(\w[\w.-]+|\[[\da-f:]+\]):(?!:|\/\/)(.+)$/i;
export const GIT_ONLY_SCHEME = /^(ssh|git|git\+ssh|file):\/\//i;

/** A forge is known by its host. Those that people run themselves are mostly named after it, as in `gitlab.acme.com`. */
const FILE_PAGES: readonly (readonly [host: RegExp, page: string])[] = [
  [/(^|\.)github\.|\.ghe\.com$/, 'blob/{commit}/{path}'],
  [/(^|\.)gitlab\.|^salsa\.debian\.org$/, '-/blob/{commit}/{path}'],
  [/^bitbucket\.org$/, 'src/{commit}/{path}'],
  [/(^|\.)(gitea|forgejo)\.|^codeberg\.org$/, 'src/commit/{commit}/{path}'],
  [/^git\.sr\.ht$/, 'tree/{commit}/item/{path}'],
  [/\.googlesource\.com$/, '+/{commit}/{path}'],
];

/** On these, `/OWNER/NAME` is a repository, and never a file of data. */
const PUBLIC_FORGES = ['github.com', 'gitlab.com', 'bitbucket.org', 'codeberg.org', 'git.sr.ht'];

export const withoutGitSuffix = (path: string): string => path.replace(/^\/+|\/*(\.git)?\/*$/g, '');

/** Undefined for a path on this machine, and for what is no address at all. */
export function parseAddress(location: string): Address | undefined {
  if (/^[a-z+]+:\/\//i.test(location)) {
    if (!URL.canParse(location)) return undefined;
    const { protocol, host, pathname } = new URL(location);
    return { scheme: protocol.slice(0, -1), host, path: withoutGitSuffix(querystring.unescape(pathname)) };
  }
  const [, host, path] = SCP_LIKE.exec(location) ?? [];
  return host === undefined ? undefined : { scheme: 'ssh', host, path: withoutGitSuffix(path) };
}

/** Whether an http(s) URL is plainly a repository's. */
export function looksLikeRepository(location: string): boolean {
  if (!URL.canParse(location)) return false;
  const { hostname, pathname } = new URL(location);
  return /\.git\/?$/.test(pathname) || (PUBLIC_FORGES.includes(hostname) && /^\/[^/]+\/[^/]+\/?$/.test(pathname));
}

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** The template of the links to a repository's files, if its forge is known. */
export function forgeTemplate(location: string): string | undefined {
  const address = parseAddress(location);
  if (!address) return undefined;
  const { scheme, host, path } = address;
  // These prefixes are for ssh through port 443.
  const hostname = host.toLowerCase().replace(/^(alt)?ssh\.|:\d+$/g, '');
  const [, page] = FILE_PAGES.find(([pattern]) => pattern.test(hostname)) ?? [];
  // Such as `github.com-work`, which only the user's ssh configuration knows.
  const site = PUBLIC_FORGES.find((forge) => hostname.startsWith(`${forge}-`)) ?? hostname;
  const origin = scheme.startsWith('http') ? `${scheme}://${host}` : `https://${site}`;
  return page && `${origin}/${encodePath(path)}/${page}`;
}

/** The text without the user, password and query of any URL in it, nor the password of `origin` anywhere. */
export function withoutCredentials(text: string, origin = ''): string {
  const password = URL.canParse(origin) ? new URL(origin).password : '';
  const cleaned = text.replace(/(?<=:\/\/)[^/\s]*@/g, '').replace(/(:\/\/[^\s?]*)\?[^\s']*/g, '$1');
  // A short one would be found within ordinary words.
  if (password.length < 6) return cleaned;
  return cleaned.replaceAll(password, '***').replaceAll(querystring.unescape(password), '***');
}
