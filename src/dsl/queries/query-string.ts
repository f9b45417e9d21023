import { illegalArgument, queryError } from '../../../base/errors.ts';
import { boolean, fraction, nonNegative, type Params, readBoolean, readShape, string } from '../../../base/shapes.ts';
import { timeZone } from '../../../schema/dates/time-zone.ts';
import { parseFuzziness } from '../../automata/term-automata.ts';
import { ALL, boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import {
  AUTO_FUZZINESS,
  checkRegexpLength,
  fuzziness,
  normalizeWildcard,
  regexpPlan,
  wildcardPlan,
} from '../fields/patterns.ts';
import { rewrite } from '../fields/rewrite.ts';
import { rangePlan } from '../fields/values.ts';
import { type MinimumShouldMatch, requireMatches } from '../lowering/minimum-should-match.ts';
import { defineQuery, type QueryContext } from '../lowering/query-type.ts';
import { FieldSearch, queryStringParameters } from '../syntax/field-search.ts';
import { admitQueryString } from '../syntax/limits.ts';
import { type Bound, parseQueryString, type QueryStringParts } from '../syntax/query-string-parser.ts';
import { matchType, tieBreakerOf } from '../text/match-fields.ts';
import { existsPlan } from './exists.ts';

const parameters = () => ({
  ...queryStringParameters(),
  default_field: string.optional(),
  type: matchType.default('best_fields'),
  tie_breaker: fraction.optional(),
  quote_analyzer: string.optional(),
  phrase_slop: nonNegative.default(0),
  fuzziness: fuzziness.optional(),
  fuzzy_rewrite: rewrite.optional(),
  rewrite: rewrite.optional(),
  allow_leading_wildcard: boolean.default(true),
  max_determinized_states: nonNegative.optional(),
  time_zone: string.optional(),
  escape: boolean.default(false),
  enable_position_increments: readShape('true, since Skerry always keeps the gaps of removed words', (input) =>
    readBoolean(input) ? true : undefined,
  ).optional(),
});

const EXISTS_FIELD = '_exists_';
const OPEN: Bound = { value: null, inclusive: true };

export const queryString = defineQuery(parameters, (params, context) => {
  admitQueryString(params.query, context.meter);
  if (params.default_field !== undefined && params.fields?.length) {
    throw illegalArgument('[query_string] cannot have both [fields] and [default_field]');
  }
  timeZone(params.time_zone); // refuses an unknown zone, whatever the fields
  const parts = meaningOfParts(params, context);
  if (params.query.trim() === '') return NONE;
  const query = params.escape ? params.query.replace(/[\\+\-!():^[\]"{}~*?|&/]/g, '\\$&') : params.query;
  const plan = parseQueryString(query, params.default_operator, parts) ?? NONE;
  return requireMatchesUnderBoosts(plan, params.minimum_should_match ?? undefined);
});

const requireMatchesUnderBoosts = (plan: DraftPlan, rule: MinimumShouldMatch | undefined): DraftPlan =>
  plan.kind === 'boost' ? boosted(requireMatchesUnderBoosts(plan.query, rule), plan.boost) : requireMatches(plan, rule);

function meaningOfParts(params: Params<ReturnType<typeof parameters>>, context: QueryContext): QueryStringParts {
  const { default_field: defaultField, rewrite, type } = params;
  const fields = defaultField === undefined ? params.fields : [defaultField];
  // Settled here, so that phrases follow it too.
  const tieBreaker = tieBreakerOf({ type, tieBreaker: params.tie_breaker });
  const search = new FieldSearch({ ...params, fields }, { type, tieBreaker }, context);

  const range: QueryStringParts['range'] = (name, lower, upper) =>
    search.inBestField(name, (field) => {
      const end = ({ value }: Bound): string | null => (value === null ? null : search.normalize(field, value));
      const bounds = { [lower.inclusive ? 'gte' : 'gt']: end(lower), [upper.inclusive ? 'lte' : 'lt']: end(upper) };
      return rangePlan(field, { ...bounds, timeZone: params.time_zone }, context);
    });

  const anyValue = (name: string | undefined): DraftPlan | undefined => {
    const glob = name ?? defaultField ?? (!params.fields?.length && search.searchesAllFields ? '*' : undefined);
    if (glob === undefined) return search.inBestField(undefined, (field) => existsPlan(field.name, context));
    return glob === '*' ? ALL : existsPlan(glob, context);
  };

  return {
    range,
    text(name, text) {
      if (name === undefined) return search.text(name, text);
      if (name === EXISTS_FIELD) return existsPlan(text, context);
      const [, sign, equals, value] = /^([<>])(=?)(.+)$/s.exec(text) ?? [];
      const bound = { value: value ?? text, inclusive: equals !== '' };
      if (sign) return sign === '>' ? range(name, bound, OPEN) : range(name, OPEN, bound);
      const field = context.schema.field(name);
      const isLocalDate = params.time_zone !== undefined && field?.family === 'number' && field.kind === 'date';
      return isLocalDate ? range(name, bound, bound) : search.text(name, text);
    },
    phrase: (name, text, slop = params.phrase_slop) =>
      name === EXISTS_FIELD ? existsPlan(text, context) : search.phrase(name, text, slop),
    prefix: (name, prefix) => search.prefix(name, prefix),
    fuzzy: (name, term, edits) =>
      search.fuzzy(name, term, edits === '' ? (params.fuzziness ?? AUTO_FUZZINESS) : parseFuzziness(edits)),
    wildcard(name, glob) {
      if (glob === '*') return anyValue(name);
      if (!params.allow_leading_wildcard && /^[*?]/.test(glob)) {
        throw queryError(`[${glob}] starts with a wildcard, but [allow_leading_wildcard] is false`);
      }
      return search.inBestField(name, (field) => {
        const normalized = normalizeWildcard(glob, (literal) => search.normalizeInWildcard(field, literal));
        return wildcardPlan(field, normalized, { rewrite }, context);
      });
    },
    regexp(name, regexp) {
      checkRegexpLength(regexp, context);
      const options = { rewrite, maxDeterminizedStates: params.max_determinized_states };
      return search.inBestField(name, (field) => regexpPlan(field, search.normalize(field, regexp), options, context));
    },
  };
}
