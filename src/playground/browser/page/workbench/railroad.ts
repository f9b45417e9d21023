/** Draws a parse tree as a railroad diagram, in which every node can be chosen. */
import { labelOf } from './labels.ts';
import { box, branches, captioned, framed, loop, picture, STRAIGHT, series, type Track } from './tracks.ts';
import { childPath, childrenOf, type ParseTree, ROOT } from './tree.ts';

export interface Selection {
  readonly path: string;
  choose(path: string): void;
}

export const nameOf = (node: ParseTree): string =>
  'string' in node && node.string ? `“${labelOf(node)}”` : labelOf(node);

/** Without a selection, it is only a picture. */
export function railroad(tree: ParseTree, selection: Selection | undefined): SVGElement {
  const draw = (node: ParseTree, path: string): Track => {
    const shape = shapeOf(
      node,
      childrenOf(node).map((child, at) => draw(child, childPath(path, at))),
    );
    const notes = optionNotes(node);
    const track = notes ? captioned(shape, notes, 'option') : shape;
    return framed(track, 4, { class: 'node', ...(selection && asButton(node, path, selection)) });
  };
  return picture(draw(tree, ROOT));
}

function shapeOf(node: ParseTree, children: readonly Track[]): Track {
  const [only] = children;
  const label = labelOf(node);
  const fenced = (track: Track): Track => framed(captioned(track, label), 4, { class: 'fence' });
  const skippable = (track: Track): Track => branches([STRAIGHT, track], 1);
  if ('concatenation' in node) return series(children);
  if ('union' in node) return branches(children, Math.floor((children.length - 1) / 2));
  if ('intersection' in node) return fenced(branches(children));
  if ('complement' in node) return fenced(only);
  if ('optional' in node) return skippable(only);
  if ('repeat' in node) {
    const repeated = captioned(loop(only), label);
    return node.repeat.min === 0 ? skippable(repeated) : repeated;
  }
  if ('anchor' in node) return box(label, 'anchor');
  return box(label, 'string' in node && node.string ? 'literal' : 'class');
}

function optionNotes(node: ParseTree): string {
  const notes = [];
  if (node.ignore_case !== undefined) notes.push(node.ignore_case ? 'any case' : 'exact case');
  if ('string' in node && node.fuzziness) notes.push(node.fuzziness === 1 ? '1 edit' : `${node.fuzziness} edits`);
  return notes.join(', ');
}

function asButton(node: ParseTree, path: string, selection: Selection) {
  return {
    id: `node-${path}`,
    role: 'button',
    tabindex: 0,
    'aria-label': nameOf(node),
    'aria-pressed': String(path === selection.path),
    click: () => selection.choose(path),
    keydown(event: KeyboardEvent) {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      selection.choose(path);
    },
  };
}
