import { readShape } from '../../../base/shapes.ts';
import { NONE } from '../../plan/plan.ts';
import { requireMatches } from '../lowering/minimum-should-match.ts';
import { defineQuery } from '../lowering/query-type.ts';
import { FieldSearch, queryStringParameters } from '../syntax/field-search.ts';
import { admitQueryString } from '../syntax/limits.ts';
import { FEATURES, type Feature, parseSimpleQuery, type SimpleParts } from '../syntax/simple-parser.ts';

const FLAGS = new Map<string, readonly Feature[]>([
  ...FEATURES.map((feature): [string, Feature[]] => [feature, [feature]]),
  ['SLOP', ['NEAR']],
  ['ALL', FEATURES],
  ['NONE', []],
]);

const flags = readShape(`some of [${[...FLAGS.keys()].join(', ')}], joined by |`, (input) => {
  if (typeof input === 'number') return new Set(FEATURES.filter((_, bit) => (input >> bit) & 1));
  if (typeof input !== 'string') return undefined;
  const names = (input || 'ALL').toUpperCase().split('|').filter(Boolean);
  return names.every((name) => FLAGS.has(name)) ? new Set(names.flatMap((name) => FLAGS.get(name) ?? [])) : undefined;
});

const ALL_FEATURES: ReadonlySet<Feature> = new Set(FEATURES);

export const simpleQueryString = defineQuery(
  () => ({ ...queryStringParameters(), flags: flags.optional() }),
  (params, context) => {
    admitQueryString(params.query, context.meter);
    const search = new FieldSearch(params, { type: 'most_fields' }, context);
    const parts: SimpleParts = {
      text: (text) => search.text(undefined, text),
      phrase: (text, slop) => search.phrase(undefined, text, slop),
      prefix: (prefix) => search.simplePrefix(prefix) ?? NONE,
      fuzzy: (term, edits) => search.fuzzy(undefined, term, () => edits),
    };
    const syntax = { features: params.flags ?? ALL_FEATURES, operator: params.default_operator, parts };
    return requireMatches(parseSimpleQuery(params.query, syntax) ?? NONE, params.minimum_should_match ?? undefined);
  },
);
