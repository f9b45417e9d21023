import { meritsRetry, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { multiSearch, type SearchCall } from '../../../search/multi-search.ts';
import { search } from '../../../search/search.ts';
import { renderTemplate, searchOfTemplate } from '../../../search/search-template.ts';
import type { Route } from '../../endpoint/route.ts';
import { handleMultiSearch, OPTION_PARAMS, searchOptions } from './search.ts';

const FLAGS = ['explain', 'profile'];

export const searchTemplateRoutes: readonly Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: ['/_search/template', '/:index/_search/template', '/:index/:type/_search/template'],
    access: 'read',
    servesTenants: true,
    params: [...OPTION_PARAMS, ...FLAGS, 'scroll'],
    async handle(request, context) {
      const body = { ...request.requiredJson() };
      for (const flag of FLAGS) if (request.params.boolean(flag)) body[flag] = true;
      const response = await search(await searchOfTemplate(body, context), searchOptions(request, context), context);
      return { ...response, status: 200 };
    },
  },
  {
    methods: ['GET', 'POST'],
    paths: ['/_msearch/template', '/:index/_msearch/template', '/:index/:type/_msearch/template'],
    access: 'read',
    servesTenants: true,
    params: OPTION_PARAMS,
    handle: (request, context) => handleMultiSearch(request, context, searchTemplates),
  },
  {
    methods: ['GET', 'POST'],
    paths: ['/_render/template', '/_render/template/:id'],
    access: 'read',
    servesTenants: true,
    async handle(request, context) {
      const { id } = request.path;
      const body = id === undefined ? request.requiredJson() : { ...request.json(), id };
      return { template_output: await renderTemplate(body, context) };
    },
  },
];

/** A template that cannot be rendered fails alone, as a search does. */
async function searchTemplates(
  calls: readonly SearchCall[],
  context: RequestContext,
): Promise<(JsonObject | SkerryError)[]> {
  const rendered: SearchCall[] = [];
  const failures = new Map<number, SkerryError>();
  for (const [at, { body, options }] of calls.entries()) {
    try {
      rendered.push({ body: await searchOfTemplate(body, context), options });
    } catch (error) {
      if (!(error instanceof SkerryError) || meritsRetry(error)) throw error;
      failures.set(at, error);
    }
  }
  const answers = await multiSearch(rendered, context);
  let next = 0;
  return calls.map((_, at) => failures.get(at) ?? answers[next++]);
}
