import type { TermBound } from '../../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { object, parseShape } from '../../../base/shapes.ts';
import type { Analyzer } from '../../../schema/analysis/components/analyzer.ts';
import { fuzzyPattern, prefixPattern, regexpPattern, wildcardPattern } from '../../automata/term-automata.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import type { Source } from '../../plan/positions-plan.ts';
import type { Expansion } from '../../plan/statistics.ts';
import { AUTO_FUZZINESS, checkFuzzyLength, checkRegexpLength, normalizeWildcard } from '../fields/patterns.ts';
import { checkingValues, findField } from '../fields/search-field.ts';
import {
  onlyField,
  type QueryContext,
  type QueryType,
  requireExpensiveQueries,
  withBoostAndName,
} from '../lowering/query-type.ts';
import { IntervalAlgebra, type Mode } from '../positions/interval-algebra.ts';
import { parseFilter, parseRule, type Rule } from '../positions/interval-rules.ts';
import { partsOfText } from '../positions/interval-text.ts';
import { allTermsOf, requirePositions, WordTable } from '../positions/word-table.ts';
import { analyze } from '../text/analyzers.ts';
import { namedAnalyzer } from '../text/options.ts';
import { flagNames } from './regexp.ts';

const MAX_DEPTH = 100;

type LeafRule = Exclude<Rule, { type: 'all_of' | 'any_of' }>;
type PatternRule = Exclude<LeafRule, { type: 'match' }>;

export const intervals: QueryType = (name, body, context) => {
  const [fieldName, params] = onlyField(name, body);
  return withBoostAndName(name, parseShape(object, params, name), (rule) =>
    new Lowering(fieldName, context).plan(rule),
  );
};

class Lowering {
  private readonly words: WordTable;
  private readonly algebra: IntervalAlgebra;
  /** One unmapped field makes the whole query match nothing. Its rules are still checked. */
  private lacksField: boolean;

  constructor(
    private readonly fieldName: string,
    private readonly context: QueryContext,
  ) {
    this.words = new WordTable(context);
    this.algebra = new IntervalAlgebra(context);
    this.lacksField = findField(fieldName, context) === undefined;
  }

  plan(rule: JsonObject): DraftPlan {
    const source = this.sourceOf(rule, 1, this.fieldName);
    if (this.lacksField) return NONE;
    const field = findField(this.fieldName, this.context)?.name as string;
    const scoring = { as: 'intervals', leastWidth: this.algebra.leastWidth(source) } as const;
    return this.words.plan((words) => ({ kind: 'positions', field, words, source, scoring }));
  }

  /** As in Elasticsearch, the filter of a `match` with `use_field` gets that field's analyzer, but not the field. */
  private sourceOf(json: JsonObject, depth: number, analyzedAs: string): Source {
    if (depth > MAX_DEPTH) throw illegalArgument(`[intervals] rules are nested more than ${MAX_DEPTH} levels deep`);
    this.context.meter.spend(COST.clause);
    const rule = parseRule(json);
    const source = this.unfiltered(rule, depth, analyzedAs);
    if (!('filter' in rule) || rule.filter === undefined) return source;
    const [relation, other] = parseFilter(rule.filter);
    const inherited = (rule.type === 'match' && rule.use_field) || analyzedAs;
    return this.algebra.filtered(source, relation, this.sourceOf(other, depth + 1, inherited));
  }

  private unfiltered(rule: Rule, depth: number, analyzedAs: string): Source {
    const { algebra } = this;
    if (rule.type !== 'all_of' && rule.type !== 'any_of') {
      const { use_field: other } = rule;
      if (other === undefined) return this.leaf(rule, this.fieldName, analyzedAs);
      return algebra.inOtherField(this.leaf(rule, other, other));
    }
    const parts = rule.intervals.map((inner) => this.sourceOf(inner, depth + 1, analyzedAs));
    return rule.type === 'any_of' ? algebra.any(parts) : algebra.all(parts, modeOf(rule), rule.max_gaps);
  }

  private leaf(rule: LeafRule, fieldName: string, analyzedAs: string): Source {
    const { context, algebra, words } = this;
    const [searched, analyzing] = [fieldName, analyzedAs].map((name) => findField(name, context));
    if (searched === undefined || analyzing === undefined) {
      this.lacksField = true;
      return algebra.any([]);
    }
    const field = requirePositions('intervals', searched).name;
    const analyzer = namedAnalyzer(rule.analyzer, context) ?? requirePositions('intervals', analyzing).searchAnalyzer;
    const { maxClauseCount } = context.limits;
    if (rule.type === 'match') {
      const wordOf = (term: string): Source => algebra.word(words.term(field, term));
      const parts = partsOfText(analyze(rule.query, analyzer, context), wordOf, algebra, maxClauseCount);
      return algebra.all(parts, modeOf(rule), rule.max_gaps);
    }
    requireExpensiveQueries(`[intervals] with a [${rule.type}] rule:`, context);
    const { name, selector } = checkingValues(false, context, () => patternOf(rule, analyzer, context)) as Pattern;
    const asked = ('max_expansions' in rule && rule.max_expansions) || 0;
    const limit = asked > 0 ? Math.min(asked, maxClauseCount) : maxClauseCount;
    const find = allTermsOf({ field, name, selector }, limit);
    return algebra.word(words.pattern({ field, isSet: true }, `${limit} ${name}`, find));
  }
}

function modeOf({ ordered, mode }: { ordered?: boolean; mode: Mode }): Mode {
  if (ordered === undefined) return mode;
  return ordered ? 'ordered' : 'unordered';
}

type Pattern = Pick<Expansion, 'name' | 'selector'>;

function patternOf(rule: PatternRule, analyzer: Analyzer, context: QueryContext): Pattern {
  const { meter } = context;
  const normalize = (text: string): string => {
    meter.spend(text.length * COST.character);
    return analyzer.normalize(text);
  };
  switch (rule.type) {
    case 'prefix':
      return prefixPattern(normalize(rule.prefix), {}, meter);
    case 'wildcard':
      return wildcardPattern(normalizeWildcard(rule.pattern, normalize), {}, meter);
    case 'regexp': {
      checkRegexpLength(rule.pattern, context);
      const flags = rule.flags_value === undefined ? rule.flags : flagNames(rule.flags_value);
      const pattern = rule.analyzer === undefined ? rule.pattern : normalize(rule.pattern);
      return regexpPattern(pattern, { flags, caseInsensitive: rule.case_insensitive }, meter);
    }
    case 'fuzzy': {
      checkFuzzyLength(rule.term);
      const { term, fuzziness = AUTO_FUZZINESS, prefix_length: prefixLength, transpositions } = rule;
      return fuzzyPattern(normalize(term), { maxEdits: fuzziness(term), prefixLength, transpositions }, meter);
    }
    case 'range': {
      const bounds = [rule.gt, rule.gte, rule.lt, rule.lte].map((text) => text && normalize(text));
      const [gt, gte, lt, lte] = bounds.map((text, at): TermBound | undefined =>
        text === undefined ? undefined : { term: toUtf8(text), inclusive: at % 2 === 1 },
      );
      if (Boolean(gt) === Boolean(gte) || Boolean(lt) === Boolean(lte)) {
        throw illegalArgument('[intervals.range] needs one of [gt] and [gte], and one of [lt] and [lte]');
      }
      return {
        name: `range ${JSON.stringify(bounds)}`,
        selector: { type: 'range', lower: gt ?? gte, upper: lt ?? lte },
      };
    }
  }
}
