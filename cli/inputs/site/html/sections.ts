/** Cuts a page's content into the stretches under its headings and definitions. */
import { type AnyNode, type Element, isTag, isText } from 'domhandler';
import { headingAnchor, ownAnchor, type Targets } from './anchors.ts';
import { nameOfHeading, qualifierIn } from './defined-name.ts';
import { definitionInRow, definitionInTerm } from './definitions.ts';
import { findOutermost, hasClass, headingLevel, parentOf, rawText } from './elements.ts';
import { withoutNumbers } from './numbering.ts';
import { firstLineOf, gapAfter, gapBefore, keepsLines, oneLine, textOf, tidyLines, unwrapped } from './text.ts';

export interface Section {
  /** 1 to 6, `DEFINITION`, or 0 for what comes before the first heading. */
  readonly level: number;
  readonly heading: string;
  readonly anchor: string | undefined;
  /** A line for each paragraph, item or line of code, which is what `skerry grep` prints. */
  readonly content: string;
  /** How its ruby says that words are read. In the content, this would come between their characters. */
  readonly readings: string;
}

type Draft = { -readonly [Key in keyof Section]: Section[Key] };

const DEFINITION = 7;
const CALLOUT = /^(note|tip|warning|caution|important|admonition|callout|alert|example)$/;
/** The headings that reference generators put under every function. Alone, they would not say which one it is. */
const PART_OF_MEMBER =
  /^((type )?parameters|arguments|returns( .*)?|throws|raises|errors|panics|safety|examples?|remarks|see( also)?|deprecated|overrides|(defined in|inherited from|implementation of)):?$/i;

class Cutter {
  readonly sections: Draft[] = [];
  private current = this.open(0, '', undefined);
  /** The latest anchor of each level of heading, for deeper headings that have none. */
  private readonly outline: (string | undefined)[] = [];
  private qualifier: string | undefined;
  /** The level of the latest heading, if that was a name or a signature. */
  private memberLevel: number | undefined;

  constructor(
    private readonly targets: Targets,
    private readonly roots: ReadonlySet<Element>,
  ) {}

  read(node: AnyNode, isPreformatted: boolean): void {
    if (isText(node)) this.current.content += isPreformatted ? node.data : unwrapped(node.data);
    if (!isTag(node) || node.name === 'rt') return;
    if (headingLevel(node) > 0 && this.readHeading(node)) return;
    if (node.name === 'ruby') this.noteReadings(node);

    const enclosing = this.current;
    const row = node.name === 'tr' && definitionInRow(node, this.targets);
    if (row) this.current = this.open(DEFINITION, row.name, row.anchor);
    this.current.content += gapBefore(node);
    const isList = node.name === 'dl' || (node.name === 'div' && parentOf(node)?.name === 'dl');
    if (isList) this.readList(node);
    else for (const child of node.children) this.read(child, isPreformatted || keepsLines(node));
    if (row) this.current = enclosing;
    this.current.content += gapAfter(node);
  }

  endLine(): void {
    this.current.content += '\n';
  }

  private open(level: number, heading: string, anchor: string | undefined): Draft {
    const section = { level, heading, anchor, content: '', readings: '' };
    this.sections.push(section);
    return section;
  }

  /** False if it is only a caption, such as "Note", after which the section goes on. */
  private readHeading(heading: Element): boolean {
    const [level, text] = [headingLevel(heading), textOf(heading)];
    const isInAside =
      this.current.level === DEFINITION || (level > 2 && hasClass(parentOf(heading) as Element, CALLOUT));
    const found = isInAside ? ownAnchor(heading, this.targets) : headingAnchor(heading, this.targets, this.roots);
    if (this.memberLevel && level > Math.max(this.memberLevel, 3) && PART_OF_MEMBER.test(text)) return false;
    if (text === '' || (isInAside && !found && level > 1)) return false;

    this.outline.length = level;
    const anchor = found ?? this.outline.findLast((outer, at) => outer !== undefined && at > 1);
    this.outline[level] = anchor;
    if (level === 1) this.qualifier = qualifierIn(text);
    const name = level > 1 ? nameOfHeading(heading, text, found) : undefined;
    const qualifier = name && level > 2 && !/[.:]/.test(name) ? (this.qualifier ?? '') : '';
    this.memberLevel = name && (qualifier + name !== text || name.includes('.')) ? level : undefined;
    this.current = this.open(level, name ? qualifier + name : text, anchor);
    if (name && name !== text) this.current.content = `${text}\n`;
    for (const ruby of findOutermost(heading, (inner) => inner.name === 'ruby')) this.noteReadings(ruby);
    return true;
  }

  /** Of several terms with one description, the first gets it all, and the others its first paragraph. */
  private readList(list: Element): void {
    let enclosing = this.current;
    let [isDefining, isAmongTerms] = [false, false];
    let synonyms: Draft[] = [];
    for (const child of list.children) {
      if (isTag(child) && child.name === 'dt') {
        if (!isAmongTerms && isDefining) [this.current, isDefining] = [enclosing, false];
        isAmongTerms = true;
        const definition = definitionInTerm(child, this.targets);
        const isNew = definition && definition.anchor !== this.current.anchor;
        const section = isNew && this.open(DEFINITION, definition.name, definition.anchor);
        if (section && isDefining) synonyms.push(Object.assign(section, { content: textOf(child) }));
        else if (section) [enclosing, this.current, isDefining] = [this.current, section, true];
      } else if (isTag(child) && child.name === 'dd') {
        const summary = synonyms.length > 0 ? firstLineOf(child) : '';
        for (const synonym of synonyms) synonym.content += `\n${summary}`;
        [synonyms, isAmongTerms] = [[], false];
      }
      this.read(child, false);
    }
    if (isDefining) this.current = enclosing;
  }

  /** The rubies of one word follow each other directly. */
  private noteReadings(ruby: Element): void {
    const readings = findOutermost(ruby, ({ name }) => name === 'rt').map(rawText);
    this.current.readings += ((ruby.prev as Element | null)?.name === 'ruby' ? '' : ' ') + readings.join('');
  }
}

export function sectionsOf(roots: readonly Element[], targets: Targets): Section[] {
  const cutter = new Cutter(targets, new Set(roots));
  for (const root of roots) {
    cutter.read(root, false);
    cutter.endLine();
  }
  const headings = withoutNumbers(cutter.sections.map(({ heading }) => heading));
  return cutter.sections
    .map(({ content, readings, ...section }, at) => ({
      ...section,
      heading: headings[at],
      content: tidyLines(content).join('\n'),
      readings: oneLine(readings),
    }))
    .filter(({ heading, content }) => heading !== '' || content !== '');
}
