/** The regex workbench. Its address has `pattern`, `syntax`, `tests`, `field`, the chosen `node` and each node's `option`. */
import { type Child, fill, html } from '../../common/dom.ts';
import { TYPING_PAUSE_MS } from '../../common/latest.ts';
import { type Changes, linkTo } from '../parts/address.ts';
import { Attempts } from '../parts/attempts.ts';
import type { View, ViewContext } from '../parts/view.ts';
import { type Choices, card, checkbox, hint, select } from '../parts/widgets.ts';
import { AutomatonRun } from './automaton-run.ts';
import { type Grams, gramsReport } from './grams.ts';
import { PatternField, type Remark } from './pattern-field.ts';
import { nameOf, railroad } from './railroad.ts';
import { TestStrings } from './test-strings.ts';
import { lineage, type NodeOptions, type ParseTree, readOptions, withOptions, writeOptions } from './tree.ts';

interface Analysis {
  readonly parse_tree?: ParseTree;
  readonly grams?: Grams;
  readonly error?: Remark;
  readonly warnings: readonly Remark[];
}

const EXAMPLE = { pattern: '(search|index)(es|ed|ing)?[0-9]*', tests: 'searching\nindexes2\nIndexed\nserch' };
const SYNTAXES: Choices = [
  ['lucene', 'Lucene: a whole term'],
  ['grep', 'grep: anywhere in a line'],
];
const EDITS: Choices = [
  ['0', 'none'],
  ['1', '1 edit'],
  ['2', '2 edits'],
];

export const workbenchView: View = (context) => {
  const { address } = context;
  if (!address.has('pattern') && !address.has('tests')) address.replace(EXAMPLE);
  return new Workbench(context).element;
};

class Workbench {
  readonly element: HTMLElement;
  private readonly field: PatternField;
  private readonly diagram = html('div', { class: 'diagram' });
  private readonly inspector = html('div', { class: 'row inspector' });
  private readonly grams = html('div');
  private readonly query = html('div');
  private readonly tests: TestStrings;
  private readonly automaton: AutomatonRun | undefined;
  private readonly analyses: Attempts;
  /** As the server parsed it, without options. */
  private parsed: ParseTree | undefined;

  constructor(private readonly context: ViewContext) {
    const { address, index, signal } = context;
    this.analyses = new Attempts((error) => {
      this.show({ warnings: [] });
      fill(this.diagram);
      return context.askIfRefused(error);
    }, signal);
    const edit = (changes: Changes): void => {
      address.replace(changes);
      this.analyze(TYPING_PAUSE_MS);
    };
    // Options name their nodes by place, which means nothing in another tree.
    this.field = new PatternField(address.get('pattern'), (pattern) => edit({ pattern, node: '', option: '' }));
    this.tests = new TestStrings(context);
    this.automaton = index === undefined ? undefined : new AutomatonRun(context, index);
    this.element = html(
      'div',
      { class: 'workbench' },
      html(
        'div',
        { class: 'pattern-bar' },
        this.field.element,
        select('syntax', 'Syntax', SYNTAXES, this.syntax, (syntax) => edit({ syntax })),
      ),
      card('Diagram', this.analyses.element, this.diagram, this.inspector),
      html('div', { class: 'pair' }, card('Test strings', this.tests.element), card('Trigrams', this.grams)),
      card('Automaton query', this.query),
    );
    this.analyze();
  }

  private get syntax(): string {
    return this.context.address.get('syntax') || 'lucene';
  }

  /** An `automaton` query matches whole terms, and has no use for grep's lines and anchors. */
  private get isEditable(): boolean {
    return this.syntax === 'lucene';
  }

  private get written(): object {
    return { regex: this.context.address.get('pattern'), syntax: this.syntax, keep_groups: true };
  }

  private get tree(): ParseTree | undefined {
    if (!this.parsed || !this.isEditable) return this.parsed;
    return withOptions(this.parsed, readOptions(this.context.address.all('option')));
  }

  private analyze(delayMs = 0): void {
    const { api, address } = this.context;
    // Until the answer comes, all that is shown is of another pattern, and must not be used.
    this.diagram.inert = this.inspector.inert = true;
    this.tests.suspend();
    this.automaton?.setTree(undefined);
    this.analyses.run(async (signal) => {
      this.show(
        address.get('pattern') ? await api.json<Analysis>('_regex_test', this.written, signal) : { warnings: [] },
      );
    }, delayMs);
  }

  private show({ parse_tree, grams, error, warnings }: Analysis): void {
    this.parsed = parse_tree;
    this.field.mark(error, warnings);
    fill(this.grams, grams ? gramsReport(grams) : hint('A valid pattern’s trigrams appear here.'));
    fill(this.query, this.queryPanel());
    // Half-typed patterns are often invalid, so the last picture stays, faded, and the page does not jump.
    this.diagram.inert = error !== undefined;
    this.inspector.inert = false;
    if (!error) this.draw();
    else fill(this.inspector, hint('Mend the pattern to see it drawn.'));
    this.applyTree();
  }

  private queryPanel(): Child {
    if (this.isEditable) return this.automaton?.element ?? hint('This needs an index.');
    const { address, index } = this.context;
    const href = linkTo('search', { index, mode: 'regex', case: 'match', q: address.get('pattern') });
    return hint('This takes Lucene’s syntax. With grep’s, ', html('a', { href }, 'search for matching lines'), '.');
  }

  private applyTree(): void {
    const { tree } = this;
    this.tests.test(tree && (this.isEditable ? { parse_tree: tree } : this.written));
    this.automaton?.setTree(tree);
  }

  private draw(): void {
    const { address } = this.context;
    const { tree } = this;
    const choose = (path: string): void => {
      address.replace({ node: path === address.get('node') ? '' : path });
      this.draw();
    };
    const selection = this.isEditable ? { path: address.get('node'), choose } : undefined;
    fill(this.diagram, tree ? railroad(tree, selection) : hint('Type a pattern to see it drawn.'));
    const dormant =
      address.has('option') && hint('The options that you set on its parts apply in Lucene’s syntax only.');
    fill(this.inspector, tree && (selection ? this.nodeControls(tree, selection.path) : dormant));
  }

  private nodeControls(tree: ParseTree, path: string): Child {
    const ancestors = lineage(tree, path);
    const node = ancestors.pop();
    if (!node) return hint('Choose a part of the diagram to ignore its case or allow typos in it.');
    const inherited = ancestors.findLast(({ ignore_case }) => ignore_case !== undefined)?.ignore_case ?? false;
    const set = (change: NodeOptions): void => {
      const { address } = this.context;
      const options = readOptions(address.all('option'));
      address.replace({ option: writeOptions(options.set(path, { ...options.get(path), ...change })) });
      this.draw();
      this.applyTree();
    };
    return [
      html('strong', {}, nameOf(node)),
      checkbox('ignore-case', 'Ignore case', node.ignore_case ?? inherited, (isOn) =>
        set({ ignore_case: isOn === inherited ? undefined : isOn }),
      ),
      'string' in node &&
        select('fuzziness', 'Fuzziness', EDITS, String(node.fuzziness ?? 0), (edits) =>
          set({ fuzziness: Number(edits) }),
        ),
    ];
  }
}
