/** A pattern as it was written, in the JSON that `_regex_test` shows and the `automaton` query takes. */
import type { Anchor } from './expression.ts';

export type ClassMember =
  | { readonly char: string }
  | { readonly char_range: { readonly from: string; readonly to: string } }
  | { readonly predefined_class: string };

export interface StringNode {
  readonly string: string;
  /** In edits. */
  readonly fuzziness?: number;
  readonly prefix_length?: number;
  readonly transpositions?: boolean;
}

export interface Interval {
  readonly min: number;
  readonly max: number;
  /** 0 allows any number of leading zeros. */
  readonly digits: number;
}

type Nothing = Record<string, never>;

export type ParseTree = { readonly ignore_case?: boolean; readonly lazy?: boolean } & (
  | ClassMember
  | StringNode
  | { readonly concatenation: readonly ParseTree[] }
  | { readonly union: readonly ParseTree[] }
  | { readonly intersection: readonly ParseTree[] }
  | { readonly optional: ParseTree }
  | { readonly complement: ParseTree }
  | { readonly repeat: { readonly min: number; readonly max?: number; readonly node: ParseTree } }
  | { readonly any_char: Nothing }
  | { readonly any_string: Nothing }
  | { readonly empty: Nothing }
  | { readonly char_class: { readonly negated: boolean; readonly members: readonly ClassMember[] } }
  | { readonly interval: Interval }
  | { readonly anchor: Anchor }
);

/** A node that sets its own case cannot be merged with its neighbours. */
const isPlain = (node: ParseTree): boolean => node.ignore_case === undefined;

export function unionNode(nodes: readonly ParseTree[]): ParseTree {
  const union = nodes.flatMap((node) => ('union' in node && isPlain(node) ? node.union : [node]));
  return union.length === 1 ? union[0] : { union };
}

export function intersectionNode(nodes: readonly ParseTree[]): ParseTree {
  const intersection = nodes.flatMap((node) => ('intersection' in node ? node.intersection : [node]));
  return intersection.length === 1 ? intersection[0] : { intersection };
}

export function concatenationNode(nodes: readonly ParseTree[]): ParseTree {
  const concatenation: ParseTree[] = [];
  for (const node of nodes.flatMap((node) =>
    'concatenation' in node && isPlain(node) ? node.concatenation : [node],
  )) {
    const last = concatenation.at(-1);
    if (last && 'string' in last && 'string' in node && last.ignore_case === node.ignore_case) {
      concatenation[concatenation.length - 1] = { ...last, string: last.string + node.string };
    } else concatenation.push(node);
  }
  return concatenation.length > 1 ? { concatenation } : (concatenation[0] ?? { string: '' });
}
