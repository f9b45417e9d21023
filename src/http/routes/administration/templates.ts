/** Index templates, component templates and legacy templates. Even reading them needs the admin key. */
import { illegalArgument, invalidRequest, SkerryError } from '../../../../base/errors.ts';
import { anyGlob } from '../../../../base/glob.ts';
import { isJsonObject, type JsonObject } from '../../../../base/json.ts';
import {
  applyTemplates,
  bodyOf,
  findTemplate,
  matchTemplates,
  withComponents,
} from '../../../../indexer/templates/match-templates.ts';
import { readTemplate, showAliases, showSettings } from '../../../../indexer/templates/read-template.ts';
import {
  overlapping,
  SAMPLE_INDEX,
  withoutTemplates,
  withTemplate,
} from '../../../../indexer/templates/template-changes.ts';
import { flatSettings } from '../../../../schema/fields/settings.ts';
import { parseIndexDefinition } from '../../../../schema/schema.ts';
import { checkIndexName } from '../../../../segments/catalog.ts';
import type { StoredTemplate, TemplateKind } from '../../../../segments/named-items.ts';
import { parseNewIndex } from '../../../request/new-index.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import { CAT_PARAMS, type CatColumn, catTable } from '../../endpoint/cat-table.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';

type Templates = readonly StoredTemplate[];

const PARAMS = [...WAIT_PARAMS, 'include_type_name', 'include_defaults'];
const PUT_PARAMS = [...PARAMS, 'create', 'cause'];

const routesOf = (kind: TemplateKind, path: string, ownParams: string[] = []): Route[] => [
  {
    methods: ['PUT', 'POST'],
    paths: [`${path}/:name`],
    access: 'write',
    params: [...PUT_PARAMS, ...ownParams],
    handle: (request, context) =>
      changeTemplates(context, (all) => withRequested(all, kind, request.path.name, request, context)),
  },
  {
    methods: ['GET'],
    paths: [path, `${path}/:name`],
    access: 'write',
    params: [...PARAMS, 'local', 'flat_settings'],
    handle: (request, context) => showTemplates(kind, request, context),
  },
  {
    methods: ['DELETE'],
    paths: [`${path}/:name`],
    access: 'write',
    params: WAIT_PARAMS,
    handle: ({ path }, context) => changeTemplates(context, (all) => withoutNamed(all, kind, path.name, context)),
  },
];

const COLUMNS: readonly CatColumn<StoredTemplate>[] = [
  { name: 'name', value: ({ name }) => name },
  { name: 'index_patterns', value: ({ patterns }) => `[${patterns.join(', ')}]` },
  { name: 'order', value: ({ rank }) => rank },
  { name: 'version', value: (template) => bodyOf(template).version?.toString() ?? null },
  { name: 'composed_of', value: ({ kind, components }) => (kind === 'index' ? `[${components.join(', ')}]` : '') },
];

export const templateRoutes: readonly Route[] = [
  ...routesOf('index', '/_index_template'),
  ...routesOf('component', '/_component_template'),
  ...routesOf('legacy', '/_template', ['order']),
  {
    methods: ['POST'],
    paths: ['/_index_template/_simulate', '/_index_template/_simulate/:name'],
    access: 'write',
    params: PUT_PARAMS,
    handle: simulateTemplate,
  },
  {
    methods: ['POST'],
    paths: ['/_index_template/_simulate_index/:name'],
    access: 'write',
    params: PUT_PARAMS,
    handle: simulateIndex,
  },
  {
    methods: ['GET'],
    paths: ['/_cat/templates', '/_cat/templates/:name'],
    access: 'write',
    params: CAT_PARAMS,
    async handle(request, context) {
      const rows = (await namedTemplates(request, context)).filter(({ kind }) => kind !== 'component');
      return catTable(request, context.budget, COLUMNS, rows);
    },
  },
];

async function changeTemplates({ repository }: RequestContext, change: (all: Templates) => Templates): Promise<object> {
  await repository.verifyStore();
  await repository.templates.update(change);
  return { acknowledged: true };
}

/** `all`, with the template that is the request's body. */
function withRequested(
  all: Templates,
  kind: TemplateKind,
  name: string,
  request: ApiRequest,
  context: RequestContext,
): Templates {
  const order = request.params.integer('order');
  const body = { ...(order !== undefined && { order }), ...request.requiredJson() };
  const template = readTemplate(kind, name, body, context.warn);
  if (request.params.boolean('create') && findTemplate(all, kind, name)) {
    throw illegalArgument(`The template [${name}] already exists`);
  }
  const checkBody = (index: string, composed: JsonObject): void => void parseNewIndex(index, composed, context);
  return withTemplate(all, template, { meter: context.budget, checkBody });
}

function withoutNamed(all: Templates, kind: TemplateKind, names: string, { budget }: RequestContext): Templates {
  const globs = names.split(',');
  const kept = withoutTemplates(all, kind, anyGlob(globs, budget));
  const absent = globs.find((glob) => !glob.includes('*') && !findTemplate(all, kind, glob));
  if (absent === undefined && (kept !== all || names === '*')) return kept;
  throw new SkerryError('index_template_missing_exception', `The template [${absent ?? names}] is missing`, 404);
}

async function namedTemplates({ path }: ApiRequest, { repository, budget }: RequestContext): Promise<Templates> {
  const isNamed = anyGlob((path.name ?? '*').split(','), budget);
  return (await repository.templates.read(true)).filter(({ name }) => isNamed(name));
}

async function showTemplates(kind: TemplateKind, request: ApiRequest, context: RequestContext): Promise<Reply> {
  const { name: names } = request.path;
  const found = (await namedTemplates(request, context)).filter((template) => template.kind === kind);
  const status = found.length > 0 || names === undefined ? 200 : 404;
  const show = (template: StoredTemplate): JsonObject => {
    const body = bodyOf(template);
    const parts = kind === 'legacy' ? body : body.template;
    if (request.params.boolean('flat_settings') && isJsonObject(parts) && isJsonObject(parts.settings)) {
      parts.settings = Object.fromEntries(flatSettings(parts.settings));
    }
    return body;
  };
  if (kind === 'legacy') return new Reply(status, Object.fromEntries(found.map((one) => [one.name, show(one)])));
  if (status === 404 && !names.includes('*')) {
    throw new SkerryError('resource_not_found_exception', `There is no ${kind} template [${names}]`, 404);
  }
  const listed = found.map((one) => ({ name: one.name, [`${kind}_template`]: show(one) }));
  return new Reply(status, { [`${kind}_templates`]: listed });
}

/** For the body of a simulation. */
const SIMULATED_NAME = 'simulated-template';

async function templatesToSimulate(name: string, request: ApiRequest, context: RequestContext): Promise<Templates> {
  const all = await context.repository.templates.read(true);
  return hasTemplate(request) ? withRequested(all, 'index', name, request, context) : all;
}

/** Some clients send an empty object for no body. */
const hasTemplate = (request: ApiRequest): boolean => Object.keys(request.json() ?? {}).length > 0;

async function simulateTemplate(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  if (request.path.name === undefined && !hasTemplate(request)) {
    throw invalidRequest('a simulation needs the name of a template, or one as its body');
  }
  const name = request.path.name ?? SIMULATED_NAME;
  const all = await templatesToSimulate(name, request, context);
  const template = findTemplate(all, 'index', name);
  if (template) return simulation(SAMPLE_INDEX, template, all, context);
  throw illegalArgument(`There is no index template [${name}] to simulate`);
}

async function simulateIndex(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { name } = request.path;
  checkIndexName(name);
  const all = await templatesToSimulate(SIMULATED_NAME, request, context);
  const template = matchTemplates(name, all).at(-1);
  return template?.kind === 'index' ? simulation(name, template, all, context) : {};
}

function simulation(index: string, template: StoredTemplate, all: Templates, { budget }: RequestContext): JsonObject {
  const body = applyTemplates(index, withComponents(template, all));
  const { settings, mappings } = parseIndexDefinition(body);
  return {
    template: { settings: showSettings(settings), mappings, aliases: showAliases(body.aliases) },
    overlapping: overlapping(template, all, budget).map(({ name, patterns }) => ({
      name,
      index_patterns: [...patterns],
    })),
  };
}
