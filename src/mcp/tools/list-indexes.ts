import { counted } from '../../../base/counted.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { resolveTargets, type Target } from '../../request/targets.ts';
import { search } from '../../search/search.ts';
import { ANSWER_CHARACTERS, oneLine } from '../answers/text.ts';
import { type IndexKind, kindOf, NO_INDEXES } from './indexes.ts';
import { CURSOR, defineTool, isMistake } from './tool.ts';

interface Terms {
  readonly buckets: readonly { readonly key: string; readonly doc_count: number }[];
  readonly sum_other_doc_count: number;
}

interface Summary {
  readonly hits: { readonly total: { readonly value: number } };
  readonly aggregations?: { repository?: Terms; language?: Terms; unnamed: { _scope?: Terms } };
}

const INDEXES_PER_ANSWER = 20;
const MOST_VALUES = 30;
const LONGEST_VALUE = 100;
const LONGEST_REASON = 300;

export const listIndexes = defineTool({
  name: 'list_indexes',
  title: 'List indexes',
  description:
    'List the indexes that can be searched: whether each holds code or documents, and its repositories and languages.',
  parameters: { cursor: CURSOR },
  /** The cursor is the name of the first index to list. */
  async answer({ cursor = '' }, context) {
    const all = await resolveTargets(undefined, context);
    const rest = all.filter(({ snapshot }) => snapshot.name >= cursor);
    if (rest.length === 0) return all.length === 0 ? NO_INDEXES : 'There are no indexes from that cursor on.';
    const entries: string[] = [];
    for (const target of rest.slice(0, INDEXES_PER_ANSWER)) {
      const kind = kindOf(target, context);
      const summary = await summarize(target, kind, context);
      // The next call has a whole budget for it.
      if (summary instanceof SkerryError && context.budget.exhausted && entries.length > 0) break;
      entries.push(describe(target.snapshot.name, kind, summary));
      if (context.budget.exhausted || entries.join().length > ANSWER_CHARACTERS / 2) break;
    }
    const next = rest.at(entries.length)?.snapshot.name;
    if (next)
      entries.push(`\nFor ${rest.length - entries.length} more, repeat the call with this cursor.\ncursor: ${next}`);
    return entries.join('\n');
  },
});

/** By a search, and not from the manifest, whose counts include what a tenant key hides. */
async function summarize(
  { snapshot }: Target,
  kind: IndexKind,
  context: RequestContext,
): Promise<Summary | SkerryError> {
  const body = { size: 0, track_total_hits: true, aggs: kind === 'code' ? facetsOf(snapshot.schema) : {} };
  try {
    const summary = await search(body, { indexes: snapshot.name }, context);
    return summary.timed_out ? context.budget.refusal('It can still be searched.') : (summary as unknown as Summary);
  } catch (error) {
    if (isMistake(error)) return error;
    throw error;
  }
}

function describe(name: string, kind: IndexKind, summary: Summary | SkerryError): string {
  const holds = kind === 'data' ? 'no text to search' : kind;
  if (summary instanceof SkerryError)
    return `${name}: ${holds}, not counted: ${oneLine(summary.message, LONGEST_REASON)}`;
  const { repository, language, unnamed } = summary.aggregations ?? {};
  return [
    `${name}: ${holds} (${counted(summary.hits.total.value, kind === 'code' ? 'file' : 'document')})`,
    ...valuesLine('repositories', [repository, unnamed?._scope]),
    ...valuesLine('languages', [language]),
  ].join('\n');
}

/** As in the `code` query, a file that records no repository has its scope for one. */
function facetsOf(schema: Schema): JsonObject {
  const facet = (field: string): JsonObject =>
    schema.field(field)?.family === 'keyword' ? { [field]: { terms: { field, size: MOST_VALUES } } } : {};
  const unnamed = { filter: { bool: { must_not: { exists: { field: 'repository' } } } }, aggs: facet('_scope') };
  return { ...facet('repository'), ...facet('language'), unnamed };
}

function valuesLine(label: string, facets: readonly (Terms | undefined)[]): string[] {
  const buckets = facets.flatMap((terms) => terms?.buckets ?? []);
  const others = facets.reduce((sum, terms) => sum + (terms?.sum_other_doc_count ?? 0), 0);
  const values = buckets.map(({ key, doc_count }) => `${oneLine(key, LONGEST_VALUE)} (${doc_count})`);
  if (others > 0) values.push(`others (${others})`);
  return values.length > 0 ? [`  ${label}: ${values.join(', ')}`] : [];
}
