/** Storing scripts and search templates. A change is answered once no isolate can still use what it replaced. */
import { Buffer } from 'node:buffer';
import * as z from 'zod';
import { illegalArgument, invalidRequest, unsupported } from '../../../../base/errors.ts';
import { isJsonObject, type JsonObject, stringifyJson } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { json, object, parseShape, string } from '../../../../base/shapes.ts';
import type { StoredScript } from '../../../../segments/named-items.ts';
import { untilVisibleEverywhere } from '../../../documents/write.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { scriptNotFound } from '../../../request/stored-scripts.ts';
import { escapeFor } from '../../../script/mustache/render-mustache.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';

const MAX_SOURCE_BYTES = 65_535;
const MAX_ID_BYTES = 512;
const JSON_TYPE = 'application/json; charset=UTF-8';

const shapes = lazy(() => ({
  body: z.strictObject({ script: object }),
  script: z.strictObject({
    lang: string,
    source: json.optional(),
    code: json.optional(),
    options: z.strictObject({ content_type: string.optional() }).nullish(),
    // Elasticsearch takes these and drops them too: a script gets the parameters of each use.
    params: object.nullish(),
  }),
}));

export const scriptRoutes: readonly Route[] = [
  {
    methods: ['PUT', 'POST'],
    paths: ['/_scripts/:id', '/_scripts/:id/:context'],
    access: 'write',
    params: [...WAIT_PARAMS, 'context'],
    handle(request, context) {
      const script = readScript(request.path.id, request.requiredJson());
      return changeScripts(context, (all) => [...all.filter(({ name }) => name !== script.name), script]);
    },
  },
  {
    methods: ['DELETE'],
    paths: ['/_scripts/:id'],
    access: 'write',
    params: WAIT_PARAMS,
    handle: ({ path: { id } }, context) =>
      changeScripts(context, (all) => {
        if (!all.some(({ name }) => name === id)) throw scriptNotFound(id);
        return all.filter(({ name }) => name !== id);
      }),
  },
  {
    methods: ['GET'],
    paths: ['/_scripts/:id'],
    access: 'write',
    params: WAIT_PARAMS,
    async handle({ path: { id } }, { repository }) {
      const found = (await repository.scripts.read(true)).find(({ name }) => name === id);
      if (!found) return new Reply(404, { _id: id, found: false });
      const { lang, source, contentType } = found;
      const options = contentType === undefined ? undefined : { content_type: contentType };
      return { _id: id, found: true, script: { lang, source, ...(options && { options }) } };
    },
  },
];

async function changeScripts(
  context: RequestContext,
  change: (all: readonly StoredScript[]) => readonly StoredScript[],
): Promise<JsonObject> {
  await context.repository.verifyStore();
  await context.repository.scripts.update(change);
  await untilVisibleEverywhere(context);
  return { acknowledged: true };
}

function readScript(name: string, body: JsonObject): StoredScript {
  if (name.includes('#') || Buffer.byteLength(name) > MAX_ID_BYTES) {
    throw invalidRequest(`the id of a script may have ${MAX_ID_BYTES} bytes, and no '#'`);
  }
  const { script } = parseShape(shapes().body, body, '_scripts');
  const { lang, options, code, source: given = code } = parseShape(shapes().script, script, 'script', illegalArgument);
  if (lang !== 'painless' && lang !== 'mustache') throw unsupported(`The script language [${lang}]`);
  const isJson = lang === 'mustache' && isJsonObject(given);
  const source = isJson ? stringifyJson(given) : parseShape(string, given, 'source', illegalArgument);
  if (source === '') throw illegalArgument('The [source] of a script must not be empty');
  const bytes = Buffer.byteLength(source);
  if (bytes > MAX_SOURCE_BYTES) {
    throw illegalArgument(`A stored script may have ${MAX_SOURCE_BYTES} bytes, but this one has ${bytes}`);
  }
  const contentType = options?.content_type ?? (isJson ? JSON_TYPE : undefined);
  // Refuses a type that it does not know.
  escapeFor(contentType);
  return { name, lang, source, contentType };
}
