/** The span queries. They nest only inside each other, and the outermost becomes one plan. */
import { COST } from '../../../base/costs.ts';
import { illegalArgument, parsingError, queryError } from '../../../base/errors.ts';
import { getKey, isJsonObject, type JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import {
  boolean,
  float,
  integer,
  listOf,
  nonNegative,
  object,
  type Params,
  parameterParser,
  parseShape,
  string,
} from '../../../base/shapes.ts';
import { bool, type DraftPlan, NONE } from '../../plan/plan.ts';
import type { Operator, Source, Word } from '../../plan/positions-plan.ts';
import { findField } from '../fields/search-field.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import {
  type Compile,
  onlyField,
  type QueryContext,
  type QueryType,
  withBoostAndName,
} from '../lowering/query-type.ts';
import { fieldOfMultiTerm, multiTermWord } from '../positions/span-multi.ts';
import { requirePositions, WordTable } from '../positions/word-table.ts';

const MAX_DEPTH = 100;

interface Span {
  readonly source: Source;
  /** Spans can be combined only if this is the same. */
  readonly field: string;
  /** What scores it if it is the outermost. A mask does not change that. */
  readonly scoredField: string;
}

/** `fieldName` is that of a `span_term`. */
type SpanType = (params: JsonObject, spans: SpanLowering, name: string, fieldName: string) => Span;

function defineSpan<Shape extends Parameters<typeof parameterParser>[0]>(
  parameters: () => Shape,
  lower: (params: Params<Shape>, spans: SpanLowering, fieldName: string) => Span,
): SpanType {
  const parse = lazy(() => parameterParser(parameters()));
  return (params, spans, name, fieldName) => lower(parse()(params, name), spans, fieldName);
}

function joined(query: string, operator: Operator, spans: readonly Span[]): Span {
  const [{ field }] = spans;
  const other = spans.find((span) => span.field !== field);
  if (other) {
    throw queryError(
      `[${query}] clauses must have the same field, but have [${field}] and [${other.field}]; see [field_masking_span]`,
    );
  }
  return { source: { ...operator, parts: spans.map(({ source }) => source) }, field, scoredField: field };
}

const wordSpan = (word: number, field: string, scoredField = field): Span => ({
  source: { type: 'word', word, parts: [] },
  field,
  scoredField,
});

const clauses = () => listOf(object, { min: 1 });
const bigAndLittle = () => ({ big: object, little: object });

const masking = defineSpan(
  () => ({ query: object, field: string }),
  ({ query, field }, spans) => ({ ...spans.clause(query), field: findField(field, spans.context)?.name ?? field }),
);

const SPAN_TYPES: Readonly<Record<string, SpanType>> = {
  field_masking_span: masking,
  span_field_masking: masking,
  span_containing: defineSpan(bigAndLittle, ({ big, little }, spans) =>
    joined('span_containing', { type: 'span_containing' }, [spans.clause(big), spans.clause(little)]),
  ),
  span_within: defineSpan(bigAndLittle, ({ big, little }, spans) =>
    joined('span_within', { type: 'span_within' }, [spans.clause(little), spans.clause(big)]),
  ),
  span_first: defineSpan(
    () => ({ match: object, end: integer }),
    ({ match, end }, spans) => {
      if (end < 0) throw illegalArgument(`[span_first] [end] must be at least 0, but is ${end}`);
      return joined('span_first', { type: 'span_first', end }, [spans.clause(match)]);
    },
  ),
  span_gap() {
    throw parsingError('[span_gap] can only be a clause of [span_near]');
  },
  span_multi: defineSpan(
    () => ({ match: object }),
    ({ match }, spans) => spans.multiTerm(match),
  ),
  span_near: defineSpan(
    () => ({ clauses: clauses(), slop: integer.default(0), in_order: boolean.default(true) }),
    ({ clauses, slop, in_order }, spans) => {
      const parts = clauses.map((clause) => spans.gap(clause) ?? spans.clause(clause));
      const gaps = parts.filter(({ source }) => source.type === 'span_gap').length;
      if (gaps === parts.length) throw queryError('[span_near] needs a clause that is not a [span_gap]');
      if (gaps > 0 && !in_order) throw queryError('[span_near] can have a [span_gap] only with [in_order]');
      if (parts.length === 1) return parts[0];
      return joined('span_near', { type: in_order ? 'span_ordered' : 'span_unordered', slop }, parts);
    },
  ),
  span_not: defineSpan(
    () => ({
      include: object,
      exclude: object,
      pre: integer.optional(),
      post: integer.optional(),
      dist: integer.optional(),
    }),
    ({ include, exclude, pre, post, dist }, spans) => {
      if (dist !== undefined && (pre ?? post) !== undefined) {
        throw parsingError('[span_not] takes either [dist], or [pre] and [post]');
      }
      const [before, after] = [pre, post].map((distance) => Math.max(0, distance ?? dist ?? 0));
      return joined('span_not', { type: 'span_not', before, after }, [spans.clause(include), spans.clause(exclude)]);
    },
  ),
  span_or: defineSpan(
    () => ({ clauses: clauses() }),
    ({ clauses }, spans) => {
      const parts = clauses.map((clause) => spans.clause(clause));
      return joined('span_or', { type: 'span_or' }, parts);
    },
  ),
  span_term: defineSpan(
    () => ({ value: string.optional(), term: string.optional() }),
    ({ value, term = value }, spans, fieldName) => {
      if (term === undefined) throw illegalArgument('[span_term] [value] is required');
      return spans.term(fieldName, term);
    },
  ),
};

/** `span_term` has its parameters under the name of its field. */
function parametersOf(name: string, body: JsonObject): [params: JsonObject, fieldName: string] {
  if (name !== 'span_term') return [body, ''];
  const [fieldName, value] = onlyField(name, body);
  return [isJsonObject(value) ? value : { value }, fieldName];
}

const spanQuery: QueryType = (name, body, context, compile) => {
  const [params, fieldName] = parametersOf(name, body);
  return withBoostAndName(name, params, (rest) => {
    const spans = new SpanLowering(context, compile);
    return spans.plan(SPAN_TYPES[name](rest, spans, name, fieldName));
  });
};

export const SPAN_QUERIES = Object.fromEntries(Object.keys(SPAN_TYPES).map((name) => [name, spanQuery]));

class SpanLowering {
  private readonly words: WordTable;
  private readonly named: ((words: readonly Word[]) => DraftPlan)[] = [];
  private depth = 0;
  private leaves = 0;

  constructor(
    readonly context: QueryContext,
    private readonly compile: Compile,
  ) {
    this.words = new WordTable(context);
  }

  plan(span: Span): DraftPlan {
    return this.words.plan((words) => {
      if (this.named.length === 0) return planOf(span, words);
      // Named clauses must be in the plan to be reported. Here they change neither hits, scores nor highlights.
      const names = bool({ filter: [NONE, ...this.named.map((make) => make(words))] });
      return bool({ must: [planOf(span, words)], mustNot: [names] });
    });
  }

  clause(query: JsonObject): Span {
    const [name = '', another] = Object.keys(query);
    const type = getKey(SPAN_TYPES, name);
    if (!type || another !== undefined) {
      throw parsingError(`A clause of a span query must be one span query, but is [${Object.keys(query).join(', ')}]`);
    }
    if (++this.depth > MAX_DEPTH) throw illegalArgument(`Span queries are nested more than ${MAX_DEPTH} levels deep`);
    this.context.meter.spend(COST.clause);
    this.context.countClause?.();
    const [{ boost, _name, ...params }, fieldName] = parametersOf(name, parseShape(object, query[name], name));
    if (parseShape(float, boost ?? 1, `${name}.boost`) !== 1) {
      throw parsingError(`[${name}] cannot have a [boost] inside another span query; boost the outermost`);
    }
    const span = type(params, this, name, fieldName);
    this.depth--;
    if (_name !== undefined && _name !== null) {
      const given = parseShape(string, _name, `${name}._name`);
      this.named.push((words) => ({ kind: 'named', name: given, query: planOf(span, words) }));
    }
    return span;
  }

  /** Undefined for any other clause. */
  gap({ span_gap: body, ...others }: JsonObject): Span | undefined {
    if (body === undefined || Object.keys(others).length > 0) return undefined;
    const [fieldName, width] = onlyField('span_gap', parseShape(object, body, 'span_gap'));
    const field = this.leafIn(fieldName, 'span_gap');
    const source: Source = { type: 'span_gap', width: parseShape(nonNegative, width, 'span_gap'), parts: [] };
    return { source, field, scoredField: field };
  }

  term(fieldName: string, term: string): Span {
    const field = this.leafIn(fieldName, 'span_term');
    return wordSpan(this.words.term(field, term), field);
  }

  multiTerm(query: JsonObject): Span {
    const field = this.leafIn(fieldOfMultiTerm(query), 'span_multi');
    const draft = this.compile(query);
    if (draft.kind === 'named') this.named.push(() => draft);
    const found = multiTermWord(query, draft, field, this.words, this.context);
    return wordSpan(found.word, field, found.field);
  }

  /** Counts a leaf, and gives the real name of its field. An unmapped one has no terms, and so matches nothing. */
  private leafIn(fieldName: string, query: string): string {
    const { maxClauseCount } = this.context.limits;
    if (++this.leaves > maxClauseCount) throw tooManyClauses(maxClauseCount);
    const field = findField(fieldName, this.context);
    return field ? requirePositions(query, field).name : fieldName;
  }
}

const planOf = ({ source, scoredField }: Span, words: readonly Word[]): DraftPlan => ({
  kind: 'positions',
  field: scoredField,
  words,
  source,
  scoring: { as: 'spans' },
});
