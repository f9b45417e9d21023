/** The scripts of pipeline aggregations, which see numbers and no documents. */
import type { Json } from '../../base/json.ts';
import { programOf } from './interpreter/program.ts';
import { readScript } from './read-script.ts';
import { ScriptMap } from './values/collections.ts';
import { Run, type Setting } from './values/run.ts';
import { fillMap } from './values/spelling.ts';
import { arrayOf, asRequestError, double, scriptError, type Value } from './values/value.ts';

export interface BucketInputs {
  /** Added to `params`. */
  readonly numbers?: readonly (readonly [name: string, value: number])[];
  /** `values`. */
  readonly window?: readonly number[];
}

/** `finish` gets null if the script ends without a value. */
export function compileBucketScript<Result>(
  script: Json,
  { meter, now, hasWindow }: Setting & { readonly hasWindow?: boolean },
  finish: (value: Value) => Result,
): (inputs: BucketInputs) => Result {
  const { source, params } = readScript(script);
  const names = ['params', 'doc', ...(hasWindow ? ['values'] : [])];
  const { execute, uses } = programOf(
    source,
    names.map((name) => ({ type: 'def', name })),
    meter,
  );
  if (uses.has('doc'))
    throw scriptError('The script of a pipeline sees buckets, not documents. Name a sub-aggregation in [buckets_path]');
  return ({ numbers = [], window }) => {
    const run = new Run({ meter, now });
    const map = fillMap(new ScriptMap(run), params, run, false);
    for (const [name, value] of numbers) map.put(name, double(value), run);
    const locals: Value[] = [map, null];
    if (window) {
      run.allocateItems(window.length);
      locals.push(arrayOf('double', window.map(double)));
    }
    try {
      return finish(execute(run, locals) ?? null);
    } catch (thrown) {
      throw asRequestError(thrown);
    }
  };
}
