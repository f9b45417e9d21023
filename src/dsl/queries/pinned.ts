/** Puts chosen documents first, by giving them the scores that Elasticsearch does: the floats just above 2^127. */
import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import { object, oneOrMany, string } from '../../../base/shapes.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { bool, boosted, type DraftPlan } from '../../plan/plan.ts';
import { childrenOf } from '../../plan/walk.ts';
import { indexNamePlan } from '../fields/index-name.ts';
import { termList } from '../fields/values.ts';
import { bestOf, constantScore, rescored } from '../lowering/combine.ts';
import { defineQuery, type QueryContext } from '../lowering/query-type.ts';

const MAX_PINNED = 100;
const MAX_ORGANIC_SCORE = 2 ** 127;
/** From one 32-bit float of that size to the next. */
const SCORE_STEP = 2 ** 104;
/** Boosts that multiply to less cannot lift a score anywhere near a pinned one. */
const HARMLESS_BOOST = 2 ** 64;

interface Pin {
  readonly _id: string;
  readonly _index?: string;
}

export const pinned = defineQuery(
  () => ({
    organic: object,
    ids: oneOrMany(string).optional(),
    docs: oneOrMany(z.strictObject({ _id: string, _index: string.optional() })).optional(),
  }),
  ({ organic, ids, docs }, context, compile) => {
    const pins: readonly Pin[] | undefined = docs ?? ids?.map((_id) => ({ _id }));
    if (!pins || (ids && docs)) throw illegalArgument('[pinned] needs either [ids] or [docs]');
    checkPins(pins);
    const plans = pins.map((pin, at) =>
      boosted(constantScore(rowOf(pin, context)), MAX_ORGANIC_SCORE + (pins.length - at + 1) * SCORE_STEP),
    );
    return bestOf([...plans, belowPins(compile(organic), context)], 0);
  },
);

function checkPins(pins: readonly Pin[]): void {
  if (pins.length > MAX_PINNED)
    throw illegalArgument(`[pinned] takes at most ${MAX_PINNED} documents, but has ${pins.length}`);
  const seen = new Set<string>();
  for (const { _id, _index } of pins) {
    if (_index?.includes('*'))
      throw illegalArgument(`[pinned] [_index] must be a name, but is the pattern [${_index}]`);
    const key = JSON.stringify([_id, _index]);
    if (seen.has(key)) throw illegalArgument(`[pinned] lists the document [${_id}] twice`);
    seen.add(key);
  }
}

function rowOf({ _id, _index }: Pin, context: QueryContext): DraftPlan {
  const withId = termList(ID_FIELD, [_id]);
  return _index === undefined ? withId : bool({ filter: [withId, indexNamePlan((name) => name === _index, context)] });
}

/** A cap makes every hit be scored, so a query that cannot need one goes without. */
function belowPins(organic: DraftPlan, context: QueryContext): DraftPlan {
  if (!mayScoreVastly(organic, 1)) return organic;
  return rescored(organic, context, { functions: [{ weight: MAX_ORGANIC_SCORE }], boostMode: 'min' });
}

function mayScoreVastly(plan: DraftPlan, enclosingBoost: number): boolean {
  const boost = plan.kind === 'boost' ? enclosingBoost * plan.boost : enclosingBoost;
  if (plan.kind === 'function_score' || boost > HARMLESS_BOOST) return true;
  return childrenOf(plan).some((child) => mayScoreVastly(child, boost));
}
