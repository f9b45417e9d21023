import { cloudflare } from '../../src/platform/cloudflare.ts';
import { openDeployment } from '../../src/request/deployment.ts';
import { STORE_CONTRACT } from './contract.ts';

/** Runs the case that the request's body names, on the store that the bindings name. */
export default {
  async fetch(request, env) {
    try {
      await STORE_CONTRACT[await request.text()](openDeployment(env, cloudflare(env), {}).repository.store);
      return new Response('passed');
    } catch (error) {
      return new Response(error.stack);
    }
  },
};
