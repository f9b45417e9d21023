import { reportsOfSearchers, warm } from '../../../objects/warm.ts';
import { resolveTargets } from '../../../request/targets.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';

export const searcherRoutes: Route[] = [
  {
    methods: ['POST'],
    paths: ['/_warm', '/:index/_warm'],
    access: 'write',
    params: TARGET_PARAMS,
    async handle({ path, params }, context) {
      const options = { ...targetOptions(params), fresh: true };
      const isWholeStore = path.index === undefined && options.expansion?.open !== false;
      return warm(await resolveTargets(path.index, context, options), isWholeStore, context);
    },
  },
  {
    methods: ['GET'],
    paths: ['/_searchers'],
    access: 'write',
    handle: async (_request, context) => ({ searchers: await reportsOfSearchers(context) }),
  },
];
