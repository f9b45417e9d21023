/**
 * Stored scripts. A reference to one is replaced by its source before the request is parsed. So searchers, writers and
 * scrolls get the source, and a continuation, which is signed with its request, is refused once the script has changed.
 */
import { COST } from '../../base/costs.ts';
import { illegalArgument, malformed, SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { isScalar } from '../../base/shapes.ts';
import type { StoredScript } from '../../segments/named-items.ts';
import type { RequestContext } from './request-context.ts';

type Scripts = ReadonlyMap<string, StoredScript>;
type Replace = (reference: JsonObject, lang: StoredScript['lang']) => JsonObject;

/** Each use of a source may be written out again, for a token or another machine. */
const BYTES_PER_CHARACTER = 2;

/** So that all parts of a request agree on them, and it reads them once at most. */
const scriptsOfRequests = new WeakMap<RequestContext, Promise<Scripts>>();

function scriptsOf(context: RequestContext): Promise<Scripts> {
  // The key of a cached answer does not cover them.
  context.forbidCaching();
  const scripts = scriptsOfRequests.get(context) ?? readScripts(context);
  scriptsOfRequests.set(context, scripts);
  return scripts;
}

async function readScripts({ repository, reads, budget }: RequestContext): Promise<Scripts> {
  const known = repository.scripts.usable();
  if (!known) reads.countRead(true);
  const onDecoded = (bytes: number): void => budget.spendOnLoading(bytes * COST.jsonCharacter);
  const scripts = known ?? (await repository.scripts.read(true, onDecoded));
  budget.spend(scripts.length * COST.mapEntry);
  return new Map(scripts.map((script) => [script.name, script]));
}

export const scriptNotFound = (id: string): SkerryError =>
  new SkerryError('resource_not_found_exception', `There is no stored script [${id}]`, 404);

function findScript(scripts: Scripts, id: string, lang: StoredScript['lang']): StoredScript {
  const script = scripts.get(id);
  if (script === undefined) throw scriptNotFound(id);
  if (script.lang === lang) return script;
  throw illegalArgument(`The stored script [${id}] is in [${script.lang}], but here it must be in [${lang}]`);
}

export const storedTemplate = async (id: string, context: RequestContext): Promise<StoredScript> =>
  findScript(await scriptsOf(context), id, 'mustache');

/**
 * The body of a search, a count, an update or a reindex, with inline scripts in place of stored ones. One that names
 * none is returned as it is, and costs no read.
 */
export async function withStoredScripts(body: JsonObject, context: RequestContext): Promise<JsonObject> {
  let hasReference = false;
  replaceIn(body, 'request', (reference) => {
    hasReference = true;
    return reference;
  });
  if (!hasReference) return body;
  const scripts = await scriptsOf(context);
  const inline: Replace = ({ id, stored, lang: givenLang, source, inline, ...rest }, lang) => {
    const name = String(id ?? stored);
    if (givenLang != null) throw illegalArgument(`The stored script [${name}] has its own [lang], so leave that out`);
    if ((source ?? inline) != null) throw malformed('A script has either an [id] or a [source], and not both');
    const script = findScript(scripts, name, lang);
    context.memory.claim(script.source.length * BYTES_PER_CHARACTER);
    return { source: script.source, ...rest };
  };
  return replaceIn(body, 'request', inline) as JsonObject;
}

/** The same for one document's update, where Elasticsearch keeps the 404 for a missing document. */
export const withStoredUpdateScript = (body: JsonObject, context: RequestContext): Promise<JsonObject> =>
  withStoredScripts(body, context).catch((error) => {
    throw error instanceof SkerryError && error.status === 404 ? illegalArgument(error.message) : error;
  });

/** What an object is, as far as that tells which of its keys hold the user's own data. */
type Place = 'request' | 'aggregations' | 'aggregation' | 'more_like_this' | 'collate' | 'other';

const DATA_KEYS: Readonly<Partial<Record<Place, readonly string[]>>> = {
  request: ['doc', 'upsert'],
  aggregation: ['meta'],
  more_like_this: ['like', 'unlike'],
  collate: ['params'],
};

function placeUnder(place: Place, key: string): Place {
  if (place === 'aggregations') return 'aggregation';
  if (key === 'aggs' || key === 'aggregations') return 'aggregations';
  if (key === 'more_like_this' || key === 'mlt') return 'more_like_this';
  return key === 'collate' ? key : 'other';
}

/** Copies only what changes. Each value that it visits was counted, and its depth limited, when it was parsed. */
function replaceIn(value: Json, place: Place, replace: Replace): Json {
  if (Array.isArray(value)) {
    let items = value;
    for (let at = 0; at < value.length; at++) {
      const item = replaceIn(value[at], 'other', replace);
      if (item === value[at]) continue;
      if (items === value) items = [...value];
      items[at] = item;
    }
    return items;
  }
  if (!isJsonObject(value)) return value;
  let members = value;
  for (const key in value) {
    if (DATA_KEYS[place]?.includes(key)) continue;
    const member = replaceMember(value[key], key, place, replace);
    if (member === value[key]) continue;
    if (members === value) members = { ...value };
    // The copy has the key already, so even `__proto__` is assigned as data.
    members[key] = member;
  }
  return members;
}

function replaceMember(value: Json, key: string, place: Place, replace: Replace): Json {
  const isTemplate = place === 'collate' && key === 'query';
  if (isJsonObject(value) && (isTemplate || key === 'script' || key.endsWith('_script'))) {
    // With a `path`, it is a terms lookup for a field of that name.
    const isReference = isScalar(value.id ?? value.stored) && value.path === undefined;
    if (isReference) return replace(value, isTemplate ? 'mustache' : 'painless');
    if (isTemplate || isScalar(value.source ?? value.inline)) return value;
  }
  return replaceIn(value, placeUnder(place, key), replace);
}
