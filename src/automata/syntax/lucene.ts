import { illegalArgument } from '../../../base/errors.ts';
import { concatenationNode, intersectionNode, type ParseTree } from './parse-tree.ts';
import { MAX_PATTERN_NUMBER, PatternParser, SMALLER_NUMBER } from './pattern-parser.ts';

const OPERATORS_BY_FLAG: ReadonlyMap<string, string> = new Map([
  ['ALL', '&~#@<'],
  ['NONE', ''],
  ['', ''],
  ['INTERSECTION', '&'],
  ['COMPLEMENT', '~'],
  ['EMPTY', '#'],
  ['ANYSTRING', '@'],
  ['INTERVAL', '<'],
]);

export interface LuceneOptions {
  /** As the `regexp` query takes them: `"INTERVAL|COMPLEMENT"`. */
  readonly flags?: string;
  readonly anchors?: 'none' | 'value' | 'line';
  /** Whether a group stays a node of its own, and is not joined to what stands beside it. */
  readonly keepsGroups?: boolean;
  /** Told of each place where someone used to PCRE probably meant something else. */
  readonly warn?: (message: string, position: number) => void;
}

export const parseLucene = (pattern: string, options: LuceneOptions = {}): ParseTree =>
  new LuceneParser(pattern, options).parse();

function operatorsOf(flags: string): string {
  const operators = flags.split('|').map((flag) => {
    const enabled = OPERATORS_BY_FLAG.get(flag.toUpperCase());
    if (enabled === undefined) throw illegalArgument(`Unknown regexp flag [${flag}]`);
    return enabled;
  });
  return operators.join('');
}

/** As in Lucene, an operator with nothing to its left is a plain character. */
class LuceneParser extends PatternParser {
  /** The optional operators that are on. */
  private readonly operators: string;
  private readonly concatenationEnds: string;

  constructor(
    pattern: string,
    private readonly options: LuceneOptions,
  ) {
    super(pattern);
    this.operators = operatorsOf(options.flags || 'ALL');
    this.concatenationEnds = this.operators.includes('&') ? ')|&' : ')|';
  }

  protected branch(): ParseTree {
    const operands = [this.concatenation()];
    while (this.takeOperator('&', 'requires both of its sides to match')) operands.push(this.concatenation());
    return intersectionNode(operands);
  }

  private concatenation(): ParseTree {
    const items: ParseTree[] = [];
    let run: ParseTree[] = [];
    const endRun = (): void => {
      const joined = run.length > 0 ? concatenationNode(run) : { concatenation: [] };
      items.push(...('concatenation' in joined ? joined.concatenation : [joined]));
      run = [];
    };
    do {
      const isApart = this.options.keepsGroups && this.sees('(');
      if (isApart) endRun();
      (isApart ? items : run).push(this.withRepeats(this.atom()));
    } while (!this.atEnd && !this.sees(this.concatenationEnds));
    endRun();
    return items.length > 1 ? { concatenation: items } : items[0];
  }

  private withRepeats(atom: ParseTree): ParseTree {
    let node = atom;
    for (let outer = this.repeated(node); outer; outer = this.repeated(node)) {
      node = outer;
      if (this.sees('?+')) this.warn('This repeats the repeat before it: there are no lazy or possessive repeats.');
    }
    return node;
  }

  private atom(): ParseTree {
    if (this.take('.')) return { any_char: {} };
    if (this.take('[')) return this.charClass();
    if (this.take('()')) return { string: '' };
    if (this.sees('(') && this.sees('?', 1)) this.warn("'(?' starts a group with a plain '?': there are no modifiers.");
    if (this.take('(')) return this.group(this.position - 1);
    if (this.takeOperator('~', 'matches anything but what follows it')) return this.complement();
    if (this.takeOperator('#', 'matches nothing')) return { empty: {} };
    if (this.takeOperator('@', 'matches any text')) return { any_string: {} };
    if (this.takeOperator('<', 'starts a range of numbers')) return this.interval();
    if (this.sees('"')) this.warn(`'"' quotes plain text. Write \\" for the character.`);
    if (this.take('"')) return { string: this.takeUntil('"') };
    if (this.sees(')|&*+?{')) this.warnOfStrayOperator();
    return this.anchor() ?? this.predefinedClass() ?? { string: this.literal() };
  }

  private warnOfStrayOperator(): void {
    const { pattern, position } = this;
    const [before, char] = [pattern[position - 1], pattern[position]];
    const forCharacter = `\\${char} for the character`;
    if (this.sees(')|')) {
      const opening = this.openings.at(-1);
      const optional = char === ')' && before === '|' && opening !== undefined && pattern.slice(opening, position - 1);
      const remedy = optional ? `Write ${optional})? to make the group optional` : "Remove the spare '|'";
      const isEmpty = char === '|' || before === '|';
      const advice = isEmpty
        ? `An alternative cannot be empty, so the '${char}' in its place is a plain character. ${remedy}.`
        : `This ')' closes nothing, so it is a plain character. Write ${forCharacter}.`;
      if (char === ')' && opening !== undefined) this.slips[char] ??= advice;
      this.warn(advice);
    } else if (this.sees('&') && this.operators.includes('&')) {
      this.warn(`This '&' has nothing on its left, so it is a plain character. Write ${forCharacter}.`);
    } else if (
      this.sees('*+') ||
      (this.sees('?') && before !== '(') ||
      (this.sees('{') && this.sees('0123456789', 1))
    ) {
      const anyText = char === '*' ? '.* for any text, or ' : '';
      this.warn(`This '${char}' has nothing to repeat, so it is a plain character. Write ${anyText}${forCharacter}.`);
    }
  }

  private complement(): ParseTree {
    this.descend();
    const complement = this.atom();
    this.ascend();
    return { complement };
  }

  private anchor(): ParseTree | undefined {
    if (!this.sees('^$')) return undefined;
    const { anchors = 'none' } = this.options;
    if (anchors !== 'none') return { anchor: `${anchors}_${this.pattern[this.position++] === '^' ? 'start' : 'end'}` };
    this.warn(`'${this.pattern[this.position]}' is a plain character, unless source_regex is given "anchors".`);
    return undefined;
  }

  private charClass(): ParseTree {
    const opening = this.position - 1;
    const negated = this.take('^');
    if (this.sees('[') && this.sees(':', 1)) this.warn('Named classes such as [:alpha:] need the grep syntax.');
    const members = [this.classMember()];
    while (!this.atEnd && !this.sees(']')) members.push(this.classMember());
    this.close(']', opening);
    return { char_class: { negated, members } };
  }

  protected override takeRangeDash(): boolean {
    if (this.sees('-') && this.sees(']', 1)) {
      const advice =
        "A '-' before ']' makes a range up to that character, and leaves the class open. Write \\- for a hyphen.";
      this.slips[']'] = advice;
      this.warn(advice);
    }
    return this.take('-');
  }

  private interval(): ParseTree {
    const start = this.position - 1;
    const bounds =
      /^(\d+)-(\d+)$/.exec(this.takeUntil('>')) ??
      this.fail('expected a range such as <1-20>', 'Write \\< for the character.', start);
    const [min, max] = [Number(bounds[1]), Number(bounds[2])].sort((a, b) => a - b);
    if (max > MAX_PATTERN_NUMBER) this.fail(`a number is above ${MAX_PATTERN_NUMBER}`, SMALLER_NUMBER, start);
    return { interval: { min, max, digits: bounds[1].length === bounds[2].length ? bounds[1].length : 0 } };
  }

  private takeOperator(operator: string, meaning: string): boolean {
    if (!this.sees(operator) || !this.operators.includes(operator)) return false;
    this.warn(`'${operator}' ${meaning}. Write \\${operator} for the character.`);
    return this.take(operator);
  }

  private warn(message: string): void {
    this.options.warn?.(message, this.position);
  }

  protected override escaped(char: string, start: number): string {
    if (char >= '1' && char <= '9') this.options.warn?.(`\\${char} is a digit: there are no back references.`, start);
    if ('AaBbfvxz'.includes(char)) {
      this.fail(`unknown escape \\${char}`, 'The grep syntax has it. Write \\\\ for a backslash.', start);
    }
    return super.escaped(char, start);
  }
}
