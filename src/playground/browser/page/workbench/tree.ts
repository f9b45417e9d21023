/** Walking a parse tree, and the options that were switched on for its nodes. */
import type { ParseTree } from '../../../../automata/syntax/parse-tree.ts';

export type { ParseTree };

export interface NodeOptions {
  readonly ignore_case?: boolean;
  readonly fuzziness?: number;
}

/** A node's place: `0` is the root, and `0.2` its third child. */
export const ROOT = '0';

export const childPath = (path: string, at: number): string => `${path}.${at}`;

/** Options as the URL has them: `0.2:i1` ignores case and allows one edit, and `0.2:c` heeds case again. */
export function readOptions(entries: readonly string[]): Map<string, NodeOptions> {
  return new Map(
    entries.map((entry) => {
      const [, path, letter, edits] = /^([\d.]+):([ic])?([12])?$/.exec(entry) ?? [];
      return [path ?? '', { ignore_case: letter ? letter === 'i' : undefined, fuzziness: Number(edits) || undefined }];
    }),
  );
}

export function writeOptions(options: ReadonlyMap<string, NodeOptions>): string[] {
  return [...options].flatMap(([path, { ignore_case, fuzziness }]) => {
    const letter = ignore_case ? 'i' : 'c';
    const code = `${ignore_case === undefined ? '' : letter}${fuzziness || ''}`;
    return code ? [`${path}:${code}`] : [];
  });
}

/** The tree with the options written into its nodes, as the `automaton` query takes it. */
export function withOptions(node: ParseTree, options: ReadonlyMap<string, NodeOptions>, path = ROOT): ParseTree {
  const { ignore_case, fuzziness } = options.get(path) ?? {};
  const inner = (child: ParseTree, at = 0): ParseTree => withOptions(child, options, childPath(path, at));
  if ('string' in node) return { ...node, ignore_case, fuzziness };
  if ('concatenation' in node) return { concatenation: node.concatenation.map(inner), ignore_case };
  if ('union' in node) return { union: node.union.map(inner), ignore_case };
  if ('intersection' in node) return { intersection: node.intersection.map(inner), ignore_case };
  if ('optional' in node) return { optional: inner(node.optional), ignore_case };
  if ('complement' in node) return { complement: inner(node.complement), ignore_case };
  if ('repeat' in node) return { repeat: { ...node.repeat, node: inner(node.repeat.node) }, ignore_case };
  return { ...node, ignore_case };
}

export function childrenOf(node: ParseTree): readonly ParseTree[] {
  if ('concatenation' in node) return node.concatenation;
  if ('union' in node) return node.union;
  if ('intersection' in node) return node.intersection;
  if ('optional' in node) return [node.optional];
  if ('complement' in node) return [node.complement];
  return 'repeat' in node ? [node.repeat.node] : [];
}

/** The nodes from the root down to the one at `path`. Empty if there is none there. */
export function lineage(root: ParseTree, path: string): ParseTree[] {
  const nodes = [root];
  for (const step of path.split('.').slice(1)) nodes.push(childrenOf(nodes[nodes.length - 1] ?? root)[Number(step)]);
  return path.startsWith(ROOT) && nodes.every(Boolean) ? nodes : [];
}
