/** `collapse`: one hit for each value of a field, and under it, if asked, the best hits of its group. */

import * as z from 'zod';
import { bytesOfKey, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument, unsupported } from '../../../base/errors.ts';
import type { Json, JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { object, oneOrMany, parseShape, positive, string } from '../../../base/shapes.ts';
import { FIELD_NAMES_FIELD } from '../../../schema/fields/parsed-document.ts';
import type { Schema } from '../../../schema/schema.ts';
import { runToEnd } from '../../budget/pause.ts';
import { BYTES_PER_HIT, fetchPages, type RankedPage, showTotal } from '../../hits/fetch.ts';
import { checkInnerWindow, type HitOptions } from '../../hits/hit-options.ts';
import { BYTES_PER_RANKED_HIT, type InnerHitOptions, parseInnerHits } from '../../hits/inner-hits.ts';
import { docvalueFields } from '../../hits/steps/docvalue-fields.ts';
import { setInSection } from '../../hits/steps/fetch-step.ts';
import { ALL, bool, type Plan, withFilters } from '../../plan/plan.ts';
import { NO_GROUP } from '../../rank/column-keys.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { type RankedHit, TopHits } from '../../rank/top-hits.ts';
import type { SearchState } from '../../state/search-state.ts';
import type { QueryLeaf } from '../collect/job.ts';
import { Pass } from '../collect/pass.ts';

export interface Collapse {
  readonly field: string;
  /** Each may collapse its own hits by a second field. */
  readonly innerHits: readonly (InnerHitOptions & { readonly collapse: string | undefined })[];
}

const collapseShape = lazy(() =>
  z.strictObject({
    field: string,
    inner_hits: oneOrMany(object).default([]),
    max_concurrent_group_searches: positive.optional(),
  }),
);
const innerCollapseShape = lazy(() => z.strictObject({ field: string }).optional());

export function parseCollapse(json: Json): Collapse {
  const { field, inner_hits } = parseShape(collapseShape(), json, 'collapse');
  const innerHits = inner_hits.map(({ collapse, ...body }) => {
    const inner = parseShape(innerCollapseShape(), collapse, 'inner_hits.collapse')?.field;
    return { ...showingGroup(parseInnerHits(body, field), inner), collapse: inner };
  });
  return { field, innerHits };
}

/** A collapsed hit shows its group's value among its `fields`. */
export function showingGroup<Options extends HitOptions>(options: Options, field: string | undefined): Options {
  const step = field === undefined ? undefined : docvalueFields([field], {});
  return step ? { ...options, steps: [...options.steps, step] } : options;
}

export function checkCollapse({ field, innerHits }: Collapse, schema: Schema): void {
  for (const options of innerHits) checkInnerWindow(options, schema);
  for (const name of [field, ...innerHits.flatMap((inner) => inner.collapse ?? [])]) {
    const mapped = schema.field(name);
    if (!mapped) throw illegalArgument(`no mapping found for [${name}] in order to collapse on`);
    if (mapped.runtime && innerHits.length > 0) throw unsupported(`[inner_hits] of the runtime field [${name}]`);
    const hasGroups = mapped.family === 'keyword' || (mapped.family === 'number' && mapped.kind === 'number');
    if (!hasGroups || !mapped.docValues) {
      throw illegalArgument(`cannot collapse on [${name}]: only keywords and numbers with doc values are accepted`);
    }
  }
}

/** Runs one search for each group, and then fetches all their hits together. `shown[i]` is what the response shows of `groups[i]`. */
export async function addGroupHits(
  { field, innerHits }: Collapse,
  groups: readonly RankedHit[],
  shown: readonly JsonObject[],
  leaves: readonly QueryLeaf[],
  state: SearchState,
): Promise<void> {
  state.budget.spend(innerHits.length * groups.length * leaves.length * COST.search);
  state.responseMemory.claim(innerHits.length * groups.length * BYTES_PER_HIT);
  const ranking = state.memory.scope();
  for (const options of innerHits) {
    const pages: RankedPage[] = [];
    for (const { keys } of groups) {
      const group = keys[keys.length - 1];
      const narrowed = leaves.map((leaf) => ({
        ...leaf,
        filter: withFilters(groupFilter(leaf.index.schema.field(field)?.name ?? field, group), leaf.filter),
      }));
      const top = new TopHits(options, options.from + options.size);
      const job = {
        scoring: options.needsScores,
        countUpTo: Number.POSITIVE_INFINITY,
        top: options.size > 0 ? top : undefined,
      };
      const pass = new Pass(narrowed, job, state);
      await runToEnd(state.budget, (pacer) => pass.run(pacer));
      ranking.claim(top.hits.length * BYTES_PER_RANKED_HIT);
      pages.push({ top, total: showTotal(pass.total, leaves[0].totalAsInteger) });
    }
    for (const [at, hits] of (await fetchPages(pages, leaves, options)).entries()) {
      setInSection(shown[at], 'inner_hits', options.name, { hits });
    }
    ranking.release();
  }
}

function groupFilter(field: string, group: SortKey): Plan {
  if (typeof group === 'string') return { kind: 'term', field, term: bytesOfKey(group) };
  if (group !== NO_GROUP) return { kind: 'numbers', field, ranges: [{ min: group, max: group }] };
  return bool({ filter: [ALL], mustNot: [{ kind: 'term', field: FIELD_NAMES_FIELD, term: toUtf8(field) }] });
}
