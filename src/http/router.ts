import { Hono } from 'hono';
import { TrieRouter } from 'hono/router/trie-router';
import { SkerryError } from '../../base/errors.ts';
import type { Route } from './endpoint/route.ts';
import { percentDecode } from './endpoint/url-params.ts';
import type { RouteFinder } from './exchange.ts';

/** One path of one route. */
interface Endpoint {
  readonly route: Route;
  readonly steps: readonly string[];
}

/** What the app calls once it has matched a path. */
type Bindings = { readonly serve: (findRoute: RouteFinder) => Promise<Response> };

const isParameter = (step: string): boolean => step.startsWith(':');

/** Left encoded, so that `%2F` in an id is not a slash. hono's own decodes some escapes, and parameters again later. */
function encodedPath({ url }: Request): string {
  const query = url.indexOf('?');
  const path = url.slice(url.indexOf('/', 'https://'.length), query < 0 ? undefined : query);
  return path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path;
}

export function createRouter(routes: readonly Route[]): Hono<{ Bindings: Bindings }> {
  // hono tries matches in the order they were added, so paths with fixed steps go first.
  const rank = ({ steps }: Endpoint): string => steps.map((step) => Number(isParameter(step))).join('');
  const endpoints = routes
    .flatMap((route) => route.paths.map((path) => ({ route, steps: path.split('/') })))
    .sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
  const byShape = new Map<string, Endpoint[]>();
  for (const endpoint of endpoints) {
    const shape = endpoint.steps.map((step, at) => (isParameter(step) ? `:step${at}` : step)).join('/');
    byShape.set(shape, [...(byShape.get(shape) ?? []), endpoint]);
  }

  const app = new Hono<{ Bindings: Bindings }>({ router: new TrieRouter(), getPath: encodedPath });
  for (const [shape, alike] of byShape) {
    app.all(shape, ({ env, req }) => env.serve(() => choose(alike, req.raw.method, req.path)));
  }
  return app.notFound(({ env, req }) => env.serve(() => choose([], req.raw.method, req.path)));
}

/** An unknown endpoint, such as `/_snapshot` or `/books/_shrink`, must not pass for an index, a type or a typed id. */
function fits({ steps }: Endpoint, method: string, given: readonly string[]): boolean {
  return steps.every((step, at) => {
    if (!given[at].startsWith('_')) return true;
    if (step === ':index') return given[at] === '_all' || (method === 'PUT' && steps.length === 2);
    if (step === ':id') return steps[at - 1] !== ':type';
    return step !== ':type' || given[at] === '_doc';
  });
}

function choose(alike: readonly Endpoint[], method: string, path: string): ReturnType<RouteFinder> {
  const given = path.split('/');
  const fitting = alike.filter((endpoint) => fits(endpoint, method, given));
  const taking = (wanted: string) => fitting.find(({ route }) => route.methods.some((taken) => taken === wanted));
  const chosen = taking(method) ?? (method === 'HEAD' ? taking('GET') : undefined);
  if (!chosen) throw noRoute(fitting, method, path);
  const values: Record<string, string> = {};
  chosen.steps.forEach((step, at) => {
    if (isParameter(step)) values[step.slice(1)] = percentDecode(given[at]);
  });
  return { route: chosen.route, path: values };
}

function noRoute(others: readonly Endpoint[], method: string, path: string): SkerryError {
  const allowed = [...new Set(others.flatMap(({ route }) => route.methods))].join(', ');
  const request = `uri [${path}] and method [${method}]`;
  return allowed
    ? new SkerryError('illegal_argument_exception', `Incorrect HTTP method for ${request}, allowed: [${allowed}]`, 405)
    : new SkerryError('illegal_argument_exception', `no handler found for ${request}: Skerry does not support it`);
}
