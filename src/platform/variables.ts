import { SkerryError } from '../../base/errors.ts';

/** A Worker's variables, which `wrangler.toml` may give as strings, numbers, booleans or lists. */
export type Variables = Readonly<Record<string, unknown>>;

export const misconfigured = (problem: string): SkerryError => new SkerryError('settings_exception', problem, 503);

export function textVariable(variables: Variables, name: string): string | undefined {
  return String(variables[name] ?? '').trim() || undefined;
}

/**
 * Remembers what `open` made of some variables, for as long as those that it read keep their values. Cloudflare may
 * change a secret without ending the isolate, and other hosts pass a new but equal object with each request.
 */
export function whileUnchanged<T>(open: (variables: Variables) => T): (variables: Variables) => T {
  let last: { source: Variables; read: Map<string, unknown>; made: T } | undefined;
  return (source) => {
    if (last && (last.source === source || [...last.read].every(([name, value]) => isSame(source[name], value)))) {
      return last.made;
    }
    const read = new Map<string, unknown>();
    const watched = new Proxy({}, { get: (_, name: string) => read.set(name, source[name]).get(name) });
    last = { source, read, made: open(watched) };
    return last.made;
  };
}

/** Bindings are the same only if they are one object. */
const isSame = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) ? String(a) === String(b) : Object.is(a, b);
