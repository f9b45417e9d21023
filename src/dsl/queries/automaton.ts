/** `automaton`: `regexp`, with a parse tree in place of the pattern. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { parsingError } from '../../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { boolean, listOf, nonNegative, object, parseShape, readShape } from '../../../base/shapes.ts';
import { codePointOf, codePointsOf } from '../../automata/syntax/char-set.ts';
import { MAX_NESTING, nestedTooDeeply, tooComplex } from '../../automata/syntax/limits.ts';
import type { ClassMember, ParseTree } from '../../automata/syntax/parse-tree.ts';
import { treePattern } from '../../automata/term-automata.ts';
import { fuzziness, patternPlan, requireStrings } from '../fields/patterns.ts';
import { rewrite } from '../fields/rewrite.ts';
import { normalized, onField } from '../fields/search-field.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';

/** As JSON. The tree of the longest pattern that `regexp` takes by default is under half of it. */
const MAX_TREE_LENGTH = 100_000;

export const automaton = defineFieldQuery(
  undefined,
  () => ({ parse_tree: object, max_determinized_states: nonNegative.optional(), rewrite: rewrite.optional() }),
  (fieldName, params, context) => {
    const field = context.schema.field(fieldName);
    const tree = readParseTree(params.parse_tree, context.meter, field && ((text) => normalized(field, text)));
    return onField(fieldName, context, (found) => {
      requireStrings('automaton', found, context);
      return patternPlan(found, treePattern(tree, params.max_determinized_states, context.meter), params, context);
    });
  },
);

/** The field's normalizer, which `regexp` applies to its pattern. */
type Normalize = (text: string) => string;

const text = readShape('a string', (input) => (typeof input === 'string' ? input : undefined));
const character = readShape('one character', (input) =>
  typeof input === 'string' && codePointsOf(input).length === 1 ? input : undefined,
);

const shapes = lazy(() => {
  const list = listOf(object, { min: 1 });
  const nothing = z.strictObject({});
  const members = {
    char: character,
    char_range: z
      .strictObject({ from: character, to: character })
      .refine(({ from, to }) => codePointOf(from) <= codePointOf(to), 'has [from] after [to]'),
    predefined_class: readShape('one of d, D, s, S, w and W', (input) => [...'dDsSwW'].find((name) => name === input)),
  };
  const types = {
    ...members,
    string: text,
    concatenation: list,
    union: list,
    intersection: list,
    optional: object,
    complement: object,
    repeat: z
      .strictObject({ min: nonNegative, max: nonNegative.optional(), node: object })
      .refine(({ min, max = min }) => min <= max, 'has [min] above [max]'),
    any_char: nothing,
    any_string: nothing,
    empty: nothing,
    char_class: z.strictObject({ negated: boolean.default(false), members: list }),
    interval: z
      .strictObject({ min: nonNegative, max: nonNegative, digits: nonNegative.default(0) })
      .refine(({ min, max }) => min <= max, 'has [min] above [max]')
      .refine(({ max, digits }) => digits === 0 || String(max).length <= digits, 'has a [max] longer than [digits]'),
  };
  const edits = { fuzziness, prefix_length: nonNegative, transpositions: boolean };
  return {
    member: z.strictObject(members).partial(),
    node: z.strictObject({ ...types, ...edits, ignore_case: boolean }).partial(),
  };
});

export function readParseTree(json: JsonObject, meter: Meter, normalize: Normalize = (text) => text): ParseTree {
  const { length } = stringifyJson(json);
  if (length > MAX_TREE_LENGTH) throw tooComplex(`its [parse_tree] is longer than ${MAX_TREE_LENGTH} characters`);
  meter.spend(length * COST.parsedCharacter);
  return readNode(json, normalize, 0);
}

function readNode(json: JsonObject, normalize: Normalize, depth: number): ParseTree {
  if (depth > MAX_NESTING) throw nestedTooDeeply();
  const { ignore_case, fuzziness, prefix_length, transpositions, ...node } = parseShape(
    shapes().node,
    json,
    'parse_tree',
  );
  requireOneType(node);
  if (node.string === undefined && (fuzziness ?? prefix_length ?? transpositions) !== undefined) {
    throw parsingError('[parse_tree] allows [fuzziness], [prefix_length] and [transpositions] only on a [string] node');
  }
  const inner = (child: JsonObject): ParseTree => readNode(child, normalize, depth + 1);
  const withCase = (tree: ParseTree): ParseTree => ({ ...tree, ignore_case });
  if (node.string !== undefined) {
    const string = normalize(node.string);
    return withCase({ string, fuzziness: fuzziness?.(node.string), prefix_length, transpositions });
  }
  if (node.concatenation) return withCase({ concatenation: node.concatenation.map(inner) });
  if (node.union) return withCase({ union: node.union.map(inner) });
  if (node.intersection) return withCase({ intersection: node.intersection.map(inner) });
  if (node.optional) return withCase({ optional: inner(node.optional) });
  if (node.complement) return withCase({ complement: inner(node.complement) });
  if (node.repeat) return withCase({ repeat: { ...node.repeat, node: inner(node.repeat.node) } });
  if (node.char_class) {
    const members = node.char_class.members.flatMap((member) => readMember(member, normalize));
    return withCase({ char_class: { negated: node.char_class.negated, members } });
  }
  if (node.char !== undefined) return withCase({ string: normalize(node.char) });
  if (node.char_range) return withCase({ char_class: { negated: false, members: readMember(node, normalize) } });
  return withCase(node as ParseTree);
}

function readMember(json: unknown, normalize: Normalize): ClassMember[] {
  const member = parseShape(shapes().member, json, 'parse_tree.char_class.members');
  requireOneType(member);
  const eachChar = (chars: string): ClassMember[] => Array.from(chars, (char) => ({ char }));
  if (member.char !== undefined) return eachChar(normalize(member.char));
  if (member.char_range === undefined) return [member as ClassMember];
  // A normalizer may make several characters of one, and the range then runs between the nearest two.
  const [before, after] = [[...normalize(member.char_range.from)], [...normalize(member.char_range.to)]];
  const [from, to] = [before.pop() ?? member.char_range.from, after.shift() ?? member.char_range.to];
  if (codePointOf(from) > codePointOf(to)) throw parsingError(`The range ${from}-${to} is reversed once normalized`);
  return [{ char_range: { from, to } }, ...eachChar(before.join('') + after.join(''))];
}

function requireOneType(node: object): void {
  const types = Object.keys(node);
  if (types.length === 1) return;
  throw parsingError(`A node of [parse_tree] must have exactly one type, but one has [${types.join(', ')}]`);
}
