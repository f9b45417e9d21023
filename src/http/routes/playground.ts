/** What browsers get: the playground's page and two scripts. None holds data, so none needs a key. */
import { SkerryError } from '../../../base/errors.ts';
import { type BrowserFile, browserFiles } from '../../playground/files.ts';
import type { Settings } from '../../request/settings.ts';
import type { ApiRequest } from '../endpoint/api-request.ts';
import type { Route } from '../endpoint/route.ts';

/** The answer to `GET /` for a browser. Undefined for an API client, and if the playground is switched off. */
export function playgroundPage(request: ApiRequest, settings: Settings): Response | undefined {
  if (!settings.playground || !browserFiles) return undefined;
  // Browsers name HTML first. So does Java's HttpURLConnection, which gives itself away by what follows.
  const isBrowser = /^text\/html\b(?!, image\/gif)/.test(request.header('accept') ?? '');
  return isBrowser ? serve(browserFiles.page, request) : undefined;
}

const script = (path: string, file: BrowserFile | undefined): Route => ({
  methods: ['GET'],
  paths: [path],
  access: 'open',
  handle(request) {
    if (file) return serve(file, request);
    throw new SkerryError('resource_not_found_exception', `Only the built Worker has ${path}.`, 404);
  },
});

function serve({ text, headers }: BrowserFile, request: ApiRequest): Response {
  // Not an exact comparison: Cloudflare marks a tag as weak when it compresses the body.
  const isKnown = request.header('if-none-match')?.includes(headers.etag);
  return isKnown ? new Response(null, { status: 304, headers }) : new Response(text, { headers });
}

export const playgroundRoutes: readonly Route[] = [
  script('/_skerry/search-box.js', browserFiles?.searchBox),
  script('/_skerry/syntax-colours.js', browserFiles?.syntaxColours),
];
