import { illegalArgument, unsupported } from '../base/errors.ts';
import { getKey, type JsonObject } from '../base/json.ts';
import { Options } from './analysis/components/options.ts';
import type { Similarity } from './fields/field.ts';
import { objectOr } from './fields/parameters.ts';

export const BM25 = { k1: 1.2, b: 0.75 };

/** A built-in similarity, or one that the index's settings define. */
export function findSimilarity(settings: JsonObject, name: string): Similarity {
  const defined = getKey(objectOr(settings.similarity), name);
  const options = new Options(`similarity [${name}]`, objectOr(defined));
  const type = defined === undefined ? name : options.requiredString('type');
  if (type === 'boolean') return type;
  if (type !== 'BM25' && type !== 'default') throw unsupported(`The similarity [${type}]`);
  if (!options.boolean('discount_overlaps', true)) throw unsupported(`[discount_overlaps: false] in ${options.label}`);
  const k1 = Number(options.string('k1') ?? BM25.k1);
  const b = Number(options.string('b') ?? BM25.b);
  if (k1 >= 0 && Number.isFinite(k1) && b >= 0 && b <= 1) return { k1, b };
  throw illegalArgument(`In the ${options.label}, [k1] must be at least 0, and [b] from 0 to 1`);
}
