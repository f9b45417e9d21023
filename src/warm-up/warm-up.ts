/**
 * Runs searches on a sample index while the Worker starts, so that V8 has compiled their code before a request pays
 * for it. Cloudflare allows a start a second of CPU, but no I/O, timers, random numbers or response bodies.
 */

import { stringifyJson } from '../../base/json.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { anonymous } from '../http/access/identify.ts';
import { ROUTES } from '../http/all-routes.ts';
import { ApiRequest } from '../http/endpoint/api-request.ts';
import type { Route } from '../http/endpoint/route.ts';
import { UrlParams } from '../http/endpoint/url-params.ts';
import { formatJson } from '../http/respond.ts';
import { allowanceOfRead } from '../http/response-allowance.ts';
import { openDeployment } from '../request/deployment.ts';
import { RequestScope } from '../request/request-scope.ts';
import { SAMPLE_INDEX, sampleSearches } from './sample-searches.ts';
import type { SampleStore } from './sample-store.ts';

const ROUNDS = 3;
/** Every round reads and decodes its pieces anew, as a first search does. */
const VARIABLES = { SKERRY_PUBLIC_INDEXES: SAMPLE_INDEX, SKERRY_LOG: false, SKERRY_CACHE_MB: 0, SKERRY_PAGE_KB: 16 };

export async function warmUp(objects: SampleStore): Promise<void> {
  const store = new MemoryStore();
  for (const [key, base64] of Object.entries(objects))
    await store.replace(key, Buffer.from(base64, 'base64'), undefined);
  const route = ROUTES.find(({ paths }) => paths.includes('/:index/_search')) as Route;
  const request = new Request('http://localhost/');
  for (let round = 0; round < ROUNDS; round++) {
    const deployment = openDeployment(VARIABLES, { openStore: () => store, addressOf: () => undefined }, { store });
    for (const search of sampleSearches(round)) {
      const scope = new RequestScope(deployment, anonymous(deployment.settings));
      const call = new ApiRequest(
        request,
        { index: SAMPLE_INDEX },
        new UrlParams(''),
        stringifyJson(search),
        scope.budget,
      );
      formatJson(await route.handle(call, scope), {}, allowanceOfRead(scope));
      scope.close();
    }
  }
}
