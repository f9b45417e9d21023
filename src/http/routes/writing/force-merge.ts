import { illegalArgument } from '../../../../base/errors.ts';
import { forceMerge, type MergeGoal } from '../../../documents/force-merge.ts';
import { resolveTargets } from '../../../request/targets.ts';
import { shardsOf } from '../../../search/phases/shards.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import type { UrlParams } from '../../endpoint/url-params.ts';
import { asTask } from './tasks.ts';

function goalOf(params: UrlParams): MergeGoal {
  const most = params.integer('max_num_segments') ?? -1;
  if (most < 1 && most !== -1) throw illegalArgument(`[max_num_segments] must be at least 1, but is [${most}]`);
  if (params.boolean('only_expunge_deletes')) return 'no deletions';
  return most === -1 ? 'as needed' : most;
}

export const forceMergeRoutes: readonly Route[] = [
  {
    methods: ['POST'],
    paths: ['/_forcemerge', '/:index/_forcemerge'],
    access: 'write',
    params: [
      ...TARGET_PARAMS,
      'max_num_segments',
      'only_expunge_deletes',
      'flush',
      'primary_only',
      'wait_for_completion',
    ],
    async handle(request, context) {
      const goal = goalOf(request.params);
      const options = { ...targetOptions(request.params), fresh: true };
      const snapshots = (await resolveTargets(request.path.index, context, options)).map(({ snapshot }) => snapshot);
      const description = `Force-merge indices [${snapshots.map(({ name }) => name).join(', ')}]`;
      return asTask({ action: 'indices:admin/forcemerge', description }, request, context, async () => {
        await forceMerge(snapshots, goal, context);
        return { status: 200, report: { _shards: shardsOf(snapshots) } };
      });
    },
  },
];
