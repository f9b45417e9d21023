/** `_rollover`: makes the next index of an alias, and sends the alias's writes there. */
import { illegalArgument, malformed } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { withoutNulls } from '../../../../base/null-options.ts';
import { writeIndexOf } from '../../../../indexer/commit/catalog-changes.ts';
import { indexExists } from '../../../../indexer/commit/repository.ts';
import { applyTemplates, matchTemplates } from '../../../../indexer/templates/match-templates.ts';
import { objectOr } from '../../../../schema/fields/parameters.ts';
import { checkIndexName, indexNotFound, invalidIndexName } from '../../../../segments/catalog.ts';
import { judgeRollover } from '../../../documents/rollover-conditions.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import { parseNewIndex } from '../../../request/new-index.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';

const BODY_KEYS = ['conditions', 'settings', 'mappings', 'aliases'];

export const rolloverRoutes: readonly Route[] = [
  {
    methods: ['POST'],
    paths: ['/:index/_rollover', '/:index/_rollover/:name'],
    access: 'write',
    params: [...WAIT_PARAMS, 'dry_run', 'include_type_name'],
    handle: rollOver,
  },
];

async function rollOver(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { repository } = context;
  const resolve = (written: string): string => resolveDateMathName(written, context.startedAt);
  const alias = resolve(request.path.index);
  const { conditions, ...given } = withoutNulls(request.json() ?? {});
  const unknown = Object.keys(given).find((key) => !BODY_KEYS.includes(key));
  if (unknown !== undefined) throw malformed(`[rollover] does not support [${unknown}]`);

  const [catalog, all] = await Promise.all([repository.catalog({ fresh: true }), repository.templates.read(true)]);
  if (!catalog.aliases.has(alias)) throw illegalArgument(`Only an alias can be rolled over, and [${alias}] is not one`);
  const from = writeIndexOf(catalog, alias);
  const old = await repository.snapshot(from, { fresh: true });
  if (!old) throw indexNotFound(from);
  const writtenName = request.path.name ?? nextIndexName(old.manifest.providedName ?? from);
  const name = resolve(writtenName);
  checkIndexName(name);
  if (catalog.aliases.has(name)) throw invalidIndexName(name, 'already exists as alias');
  const existing = await repository.snapshot(name, { fresh: true });
  const { results, isDue } = judgeRollover(conditions, old.manifest, Date.now());
  if (existing) throw indexExists(existing);

  const templates = matchTemplates(name, all);
  if (Object.hasOwn(objectOr(applyTemplates(name, templates).aliases), alias)) {
    throw illegalArgument(`A template gives [${name}] the alias [${alias}], so that alias cannot be rolled over to it`);
  }
  const { definition, aliases } = parseNewIndex(name, applyTemplates(name, templates, given, context.warn), context);
  const isDryRun = request.params.boolean('dry_run') === true;
  const rolls = isDue && !isDryRun;
  if (rolls) await repository.createIndex(name, definition, aliases, { rollover: { alias, from }, writtenName });
  return {
    acknowledged: rolls,
    shards_acknowledged: rolls,
    old_index: from,
    new_index: name,
    rolled_over: rolls,
    dry_run: isDryRun,
    conditions: results,
  };
}

/** `name` may be date math, as in `<logs-{now/d}-1>`. */
function nextIndexName(name: string): string {
  const [ending, digits, bracket] = /(?<=-)(\d+)(>?)$/.exec(name) ?? [];
  if (ending === undefined) {
    throw illegalArgument(`[${name}] does not end in a dash and a number, so the request must name the next index`);
  }
  return name.slice(0, -ending.length) + String(BigInt(digits) + 1n).padStart(6, '0') + bracket;
}
