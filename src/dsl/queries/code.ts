/** `code`: one line of a code search, over files with a path and a text. `docs/code-query.md` describes the line. */
import { COST } from '../../../base/costs.ts';
import { string } from '../../../base/shapes.ts';
import { ALL, bool, boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import { FileFilters, languageIn } from '../code/file-filters.ts';
import { rankedFiles } from '../code/ranking/file-rank.ts';
import { GRADE } from '../code/ranking/grades.ts';
import { MatchGrader } from '../code/ranking/match-grader.ts';
import { type Clause, parseCodeQuery, type Term } from '../code/syntax.ts';
import { patternOf, type WrittenPattern } from '../code/written-pattern.ts';
import { anyOf } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';

const parameters = () => ({ query: string, field: string.default('content'), path_field: string.default('path') });

export const code = defineQuery(parameters, ({ query, field, path_field }, context, compile): DraftPlan => {
  const { clause, caseSensitive } = parseCodeQuery(query);
  context.meter.spend(query.length * COST.parsedCharacter);
  const [content, path] = [field, path_field].map((name) => context.schema.field(name));
  const filters = path && new FileFilters(path, context, compile);
  /** The literals that a file may be named after. */
  const names: string[] = [];

  function inContent(term: Term, pattern: WrittenPattern): DraftPlan {
    const { regex, caseSensitive, isLiteral } = pattern;
    const plan = compile({ source_regex: { field, regex, syntax: 'ripgrep', case_sensitive: caseSensitive } });
    if (plan.kind !== 'pattern' || !plan.clause) return plan;
    const literal = isLiteral ? term.text : undefined;
    const options = { pattern: plan.clause.pattern, literal, caseSensitive, definitionsOnly: term.target === 'sym' };
    return { ...plan, grader: new MatchGrader(options) };
  }

  function lowerTerm(term: Term, isWanted: boolean): DraftPlan {
    if (term.target === 'lang') {
      const language = languageIn(term);
      return unscored(filters?.language(language));
    }
    const pattern = patternOf(term, caseSensitive);
    if (term.target === 'file') return unscored(filters?.path(pattern));
    if (term.target === 'repo') return unscored(filters?.repository(pattern));
    if (isWanted && pattern.isLiteral) names.push(term.text);
    const inText = inContent(term, pattern);
    if (!filters || term.target === 'sym' || term.form !== 'word') return inText;
    return { kind: 'dis_max', queries: [inText, boosted(filters.path(pattern), GRADE.path)], tieBreaker: 0 };
  }

  function lower(clause: Clause, isWanted: boolean): DraftPlan {
    if (clause.type === 'term') return lowerTerm(clause, isWanted);
    if (clause.type === 'or') return anyOf(clause.clauses.map((inner) => lower(inner, isWanted)));
    const parts = clause.type === 'not' ? [clause] : clause.clauses;
    const must = parts.flatMap((part) => (part.type === 'not' ? [] : [lower(part, isWanted)]));
    const mustNot = parts.flatMap((part) => (part.type === 'not' ? [lower(part.clause, false)] : []));
    return bool({ must, mustNot, filter: must.length === 0 ? [ALL] : [] });
  }

  // Lowered first, so that a mistake shows on any index.
  const plan = lower(clause, true);
  return content && path ? rankedFiles(plan, { content, path, names }, context, compile) : NONE;
});

const unscored = (filter: DraftPlan = NONE): DraftPlan => bool({ filter: [filter] });
