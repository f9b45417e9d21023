/** `_regex_test`: what a pattern means, whether it matches a value, and how `source_regex` would speed it up. */
import * as z from 'zod';
import { toUtf8 } from '../../../../base/bytes/utf8.ts';
import { illegalArgument, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import type { Meter } from '../../../../base/meter.ts';
import { boolean, object, oneOf, parseShape, readShape, string } from '../../../../base/shapes.ts';
import { TRIGRAM_LENGTH } from '../../../../segments/grams/gram-code.ts';
import { DEFAULT_MAX_EXPAND, DEFAULT_MAX_GRAMS } from '../../../automata/column-grams.ts';
import { loosen, printGrams } from '../../../automata/gram-algebra.ts';
import { parseGrep } from '../../../automata/syntax/grep.ts';
import { parseLucene } from '../../../automata/syntax/lucene.ts';
import type { ParseTree } from '../../../automata/syntax/parse-tree.ts';
import { PatternSyntaxError } from '../../../automata/syntax/pattern-parser.ts';
import { regexpPattern, treePattern } from '../../../automata/term-automata.ts';
import {
  DEFAULT_MAX_SEARCH_STATES,
  NO_GRAMS_REASON,
  type TextPattern,
  textPattern,
  valueGrams,
} from '../../../automata/text-pattern.ts';
import { ValueScan } from '../../../automata/value-scan.ts';
import { readParseTree } from '../../../dsl/queries/automaton.ts';
import type { Route } from '../../endpoint/route.ts';

/** There is no index here, so this is the default of `index.max_regex_length`. */
const MAX_LENGTH = 1000;

const shape = lazy(() =>
  z.strictObject({
    regex: readShape('a string', (input) => (typeof input === 'string' ? input : undefined)),
    value: string.optional(),
    flags: string.optional(),
    syntax: oneOf('lucene', 'grep').optional(),
    case_sensitive: boolean.optional(),
    anchors: oneOf('none', 'value', 'line').optional(),
    keep_groups: boolean.optional(),
  }),
);

const treeShape = lazy(() => z.strictObject({ parse_tree: object, value: string }));

type Params = z.output<ReturnType<typeof shape>>;

const regexTest: Route = {
  methods: ['GET', 'POST'],
  paths: ['/_regex_test'],
  access: 'read',
  servesTenants: true,
  handle(request, { budget }) {
    const body = request.requiredJson();
    if (body.parse_tree != null) return testTree(body, budget);
    const params = parseShape(shape(), body, '_regex_test');
    const { regex, value } = params;
    if (regex.length > MAX_LENGTH) {
      throw illegalArgument(`The pattern has ${regex.length} characters, and [_regex_test] takes ${MAX_LENGTH}`);
    }
    const warnings: { message: string; position: number }[] = [];
    let tree: ParseTree;
    try {
      tree = parse(params, (message, position) => warnings.push({ message, position }));
    } catch (error) {
      if (!(error instanceof PatternSyntaxError)) throw error;
      const { problem, remedy, position, opening } = error;
      if (opening !== undefined)
        warnings.push({ message: `This '${regex[opening]}' is never closed.`, position: opening });
      return { valid: false, error: { message: `${problem}. ${remedy}`, position }, warnings };
    }
    const verdict = value === undefined ? {} : { matches: matches(params, value, budget) };
    return { valid: true, ...verdict, parse_tree: tree, grams: describeGrams(params, budget), warnings };
  },
};

/** As the `automaton` query would match the whole value. */
function testTree(body: JsonObject, meter: Meter): object {
  const { parse_tree, value } = parseShape(treeShape(), body, '_regex_test');
  return { valid: true, matches: treePattern(readParseTree(parse_tree, meter), undefined, meter).matches(value) };
}

function parse(
  { regex, syntax, flags, anchors, keep_groups: keepsGroups }: Params,
  warn: (message: string, position: number) => void,
): ParseTree {
  if (syntax !== 'grep') return parseLucene(regex, { flags, anchors, keepsGroups, warn });
  if (flags !== undefined) throw illegalArgument('[flags] belong to the lucene syntax, and [syntax] is grep');
  return parseGrep(regex, anchors === 'value');
}

function asSourceRegex(
  { regex, flags, syntax = 'lucene', anchors = 'none', ...params }: Params,
  meter: Meter,
): TextPattern {
  const ignoreCase = params.case_sensitive === false;
  const options = { syntax, anchors, flags, ignoreCase, language: undefined };
  return textPattern(regex, { ...options, maxDeterminizedStates: DEFAULT_MAX_SEARCH_STATES }, meter);
}

/** As `regexp` would match the whole value, unless an option that only `source_regex` has asks for its search. */
function matches(params: Params, value: string, meter: Meter): boolean {
  const { regex, flags, syntax, anchors, case_sensitive } = params;
  if ((syntax ?? anchors ?? case_sensitive) === undefined) return regexpPattern(regex, { flags }, meter).matches(value);
  return new ValueScan(asSourceRegex(params, meter), meter).matches(toUtf8(value));
}

function describeGrams(params: Params, meter: Meter): object {
  try {
    const stages = asSourceRegex(params, meter).grams(
      { gramSize: TRIGRAM_LENGTH, maxExpand: DEFAULT_MAX_EXPAND },
      meter,
    );
    const demanded = valueGrams(stages);
    const query = loosen(demanded, DEFAULT_MAX_GRAMS);
    if (query.op !== 'all') return { accelerated: true, query: printGrams(query) };
    const tooMany = `the pattern has so many alternatives that it needs more than ${DEFAULT_MAX_GRAMS} grams`;
    return { accelerated: false, reason: demanded.op === 'all' ? NO_GRAMS_REASON : tooMany };
  } catch (error) {
    // The pattern is valid, though a query would refuse it as too complex.
    if (error instanceof SkerryError && error.type === 'query_shard_exception') {
      return { accelerated: false, refused: true, reason: error.message };
    }
    throw error;
  }
}

export const regexTestRoutes: readonly Route[] = [regexTest];
