/** Aliases. All the actions of one request take effect in one write of the catalog. */
import * as z from 'zod';
import { illegalArgument, invalidRequest, SkerryError } from '../../../../base/errors.ts';
import { anyGlob, type NameTest } from '../../../../base/glob.ts';
import { type JsonObject, setKey } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { withoutNulls } from '../../../../base/null-options.ts';
import { boolean, listOf, object, oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import { aliasOptionsOf, aliasOptionsShape, showAliasOptions } from '../../../../indexer/commit/alias-options.ts';
import type { AliasAction } from '../../../../indexer/commit/repository.ts';
import type { Catalog } from '../../../../segments/catalog.ts';
import { compileQuery } from '../../../dsl/compile.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import { queryContext } from '../../../request/query-context.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { SearchBasis } from '../../../request/search-basis.ts';
import { OPEN_AND_CLOSED, resolveTargets } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';

const ALIAS_PATHS = ['/:index/_alias/:name', '/:index/_aliases/:name'];

/** A closed index keeps its aliases, and they may be changed. */
const ANY_STATE = { allowsClosed: true, expansion: OPEN_AND_CLOSED };

const shapes = lazy(() => {
  const names = oneOrMany(string).optional();
  const action = aliasOptionsShape().extend({
    index: names,
    indices: names,
    alias: names,
    aliases: names,
    must_exist: boolean.optional(),
  });
  return { action, actions: z.strictObject({ actions: listOf(object).default([]) }) };
});

export const aliasRoutes: readonly Route[] = [
  {
    methods: ['POST'],
    paths: ['/_aliases'],
    access: 'write',
    params: WAIT_PARAMS,
    handle: (request, context) =>
      apply(parseShape(shapes().actions, request.requiredJson(), '_aliases').actions.flatMap(parseAction), context),
  },
  {
    methods: ['PUT', 'POST'],
    paths: ALIAS_PATHS,
    access: 'write',
    params: WAIT_PARAMS,
    handle: (request, context) => apply(parseAction({ add: { ...request.json(), ...namesIn(request) } }), context),
  },
  {
    methods: ['DELETE'],
    paths: ALIAS_PATHS,
    access: 'write',
    params: WAIT_PARAMS,
    handle: (request, context) => apply(parseAction({ remove: namesIn(request) }), context),
  },
  {
    methods: ['GET'],
    paths: ['/_alias', '/_aliases', '/_alias/:name', '/:index/_alias', '/:index/_aliases', '/:index/_alias/:name'],
    access: 'read',
    params: [...TARGET_PARAMS, ...WAIT_PARAMS, 'local'],
    handle: listAliases,
  },
];

const namesIn = ({ path }: ApiRequest): JsonObject => ({
  indices: path.index.split(','),
  aliases: path.name.split(','),
});

function parseAction(item: JsonObject): AliasAction[] {
  const [type, another] = Object.keys(withoutNulls(item));
  if (another !== undefined || (type !== 'add' && type !== 'remove' && type !== 'remove_index')) {
    throw illegalArgument('Each alias action must have exactly one of [add, remove, remove_index]');
  }
  const parsed = parseShape(shapes().action, item[type], type);
  const indexes = [...(parsed.index ?? []), ...(parsed.indices ?? [])];
  const aliases = [...(parsed.alias ?? []), ...(parsed.aliases ?? [])];
  if (indexes.length === 0) throw invalidRequest(`[${type}] needs an [index]`);
  if (type === 'remove_index') return indexes.map((index) => ({ type, index }));
  if (aliases.length === 0) throw invalidRequest(`[${type}] needs an [alias]`);
  const options = type === 'add' ? aliasOptionsOf(parsed) : { mustExist: parsed.must_exist };
  return indexes.flatMap((index) => aliases.map((alias) => ({ type, index, alias, ...options })));
}

async function apply(written: readonly AliasAction[], context: RequestContext): Promise<JsonObject> {
  const resolve = (name: string): string => resolveDateMathName(name, context.startedAt);
  const actions = written.map((action) => ({
    ...action,
    index: resolve(action.index),
    ...('alias' in action && { alias: resolve(action.alias) }),
  }));
  if (actions.length === 0) throw invalidRequest('No action specified');
  // A filter that does not compile would fail every search through its alias.
  for (const action of actions) {
    if (action.type !== 'add' || action.filter === undefined) continue;
    for (const { snapshot } of await resolveTargets(action.index, context, { ...ANY_STATE, fresh: true })) {
      compileQuery(action.filter, queryContext(snapshot, SearchBasis.of([], context), context));
    }
  }
  await context.repository.updateAliases(actions);
  return { acknowledged: true };
}

/** As `GET /INDEX` shows them. */
export function aliasesOf(index: string, catalog: Catalog, isNamed: NameTest = () => true): JsonObject {
  const shown: JsonObject = {};
  for (const [alias, targets] of catalog.aliases) {
    const target = targets.find((candidate) => candidate.index === index);
    if (target && isNamed(alias)) setKey(shown, alias, showAliasOptions(target));
  }
  return shown;
}

async function listAliases({ path, params }: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { expansion = OPEN_AND_CLOSED, ...options } = targetOptions(params);
  const targets = await resolveTargets(path.index, context, { ...options, expansion, allowsClosed: true, fresh: true });
  const catalog = await context.commits.catalog();
  const globs = path.name === undefined || path.name === '_all' ? undefined : path.name.split(',');
  const isNamed = anyGlob(globs ?? ['*'], context.budget);
  const listed = targets
    .map(({ snapshot: { name } }) => [name, { aliases: aliasesOf(name, catalog, isNamed) }] as const)
    .filter(([, { aliases }]) => globs === undefined || Object.keys(aliases).length > 0);
  const isListed = (name: string): boolean => listed.some(([, { aliases }]) => Object.hasOwn(aliases, name));
  const missing = globs?.filter((name) => !name.includes('*') && !isListed(name)) ?? [];
  if (missing.length > 0) throw new SkerryError('aliases_not_found_exception', `alias [${missing}] missing`, 404);
  return Object.fromEntries(listed);
}
