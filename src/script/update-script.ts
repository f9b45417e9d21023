/** The scripts that change documents, which see `params` and `ctx`. */
import { getKey, type Json, type JsonObject } from '../../base/json.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import { programOf } from './interpreter/program.ts';
import { readScript } from './read-script.ts';
import { ScriptMap } from './values/collections.ts';
import { Run } from './values/run.ts';
import { fillMap, toJson } from './values/spelling.ts';
import { asRequestError } from './values/value.ts';

const VARIABLES = [
  { type: 'def', name: 'params' },
  { type: 'def', name: 'ctx' },
];

/**
 * Throws at once if the script does not compile. The function gives the changed `ctx`, and leaves its argument alone.
 * Each call has its own copy of `params`. Numbers that the script does not change keep their spelling.
 */
export function compileUpdateScript(script: Json): (ctx: JsonObject, meter: Meter) => JsonObject {
  const { source, params } = readScript(script);
  // The work goes with the length of the source, which the size of a request bounds.
  const { execute } = programOf(source, VARIABLES, UNMETERED);
  return (ctx, meter) => {
    const run = new Run({ meter, now: () => Math.trunc(Number(getKey(ctx, '_now'))) || Date.now() });
    const [ownParams, ownCtx] = [params, ctx].map((json) => fillMap(new ScriptMap(run), json, run, false));
    // Whatever their sizes, these are longs.
    for (const key of ['_now', '_version'])
      if (Number.isInteger(ctx[key])) ownCtx.put(key, BigInt(Number(ctx[key])), run);
    try {
      execute(run, [ownParams, ownCtx]);
      return toJson(ownCtx, run) as JsonObject;
    } catch (thrown) {
      throw asRequestError(thrown);
    }
  };
}
