/**
 *   expression  = lambda | conditional (("=" | "+=" | ...) expression)?
 *   conditional = binary ("?" expression ":" conditional)?
 *   unary       = ("-" | "+" | "!" | "~" | "++" | "--" | "(" type ")") unary | postfix
 *   postfix     = primary (("." | "?.") name operands? | "[" expression "]")* ("++" | "--")?
 *   primary     = literal | "(" expression ")" | list | map | "new" ... | name operands? | name "::" name
 */
import { getKey } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { isTypeName } from '../values/types.ts';
import { notSupported, quoted, scriptError, type Value } from '../values/value.ts';
import { numberLiteral, stringLiteral } from './literals.ts';
import type { Tokens } from './tokens.ts';
import type { Block, Expression, Parameter } from './tree.ts';

/** From the loosest to the tightest. */
const LEVELS = [
  '?:',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  'instanceof',
  '< <= > >=',
  '<< >> >>>',
  '=~ ==~',
  '+ -',
  '* / %',
];
const precedences = lazy(
  () => new Map(LEVELS.flatMap((all, level) => all.split(' ').map((one) => [one, level] as const))),
);

const KEYWORD = /^(if|else|while|do|for|in|continue|break|return|new|try|catch|throw|this|instanceof|true|false|null)$/;
const CONSTANTS: Readonly<Record<string, Value>> = { true: true, false: false, null: null };
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>>?)?=$/;

const isWord = (token: string): boolean => /^[A-Za-z_$]/.test(token);
const isNumber = (token: string): boolean => /^\.?\d/.test(token);
export const isName = (token: string): boolean => isWord(token) && !KEYWORD.test(token);

const literal = (value: Value): Expression => ({ kind: 'literal', value });

export abstract class ExpressionParser {
  constructor(protected readonly tokens: Tokens) {}

  /** What follows the `{` of a lambda. */
  protected abstract lambdaBlock(): Block;

  protected expression(): Expression {
    return this.tokens.nested(() => {
      if (this.startsLambda()) return this.lambda();
      const target = this.conditional();
      const [found, operator] = ASSIGNMENT.exec(this.tokens.peek()) ?? [];
      if (!found) return target;
      this.tokens.next();
      return { kind: 'assignment', target, operator, value: this.expression(), givesOldValue: false };
    });
  }

  protected closedBy(token: string): Expression {
    const inner = this.expression();
    this.tokens.expect(token);
    return inner;
  }

  protected name(): string {
    return isName(this.tokens.peek()) ? this.tokens.next() : this.tokens.fail('a name');
  }

  /** How many tokens a type would take, if one started so far ahead. */
  protected typeLength(ahead = 0): number {
    const { tokens } = this;
    if (!isName(tokens.peek(ahead))) return 0;
    let end = ahead + (tokens.peek(ahead) === 'Map' && tokens.peek(ahead + 2) === 'Entry' ? 3 : 1);
    while (tokens.peek(end) === '[' && tokens.peek(end + 1) === ']') end += 2;
    return end - ahead;
  }

  protected startsDeclaration(): boolean {
    const length = this.typeLength();
    return length > 0 && isName(this.tokens.peek(length));
  }

  protected type(): string {
    let type = this.className();
    for (let dimensions = 0; dimensions < 8 && this.tokens.accept('[', ']'); dimensions++) type += '[]';
    return type;
  }

  /** Its type may be left out. */
  protected parameter(): Parameter {
    return { type: this.startsDeclaration() ? this.type() : 'def', name: this.name() };
  }

  private className(): string {
    const name = this.tokens.accept('Map', '.', 'Entry') ? 'Map.Entry' : this.name();
    if (!isTypeName(name)) throw notSupported(`The type ${quoted(name)}`);
    return name;
  }

  private startsLambda(): boolean {
    const { tokens } = this;
    if (tokens.peek() !== '(') return tokens.peek(1) === '->';
    let ahead = 1;
    while (/^[\w,.[\]]/.test(tokens.peek(ahead))) ahead++;
    return tokens.peek(ahead) === ')' && tokens.peek(ahead + 1) === '->';
  }

  private lambda(): Expression {
    const { tokens } = this;
    const parameters = tokens.accept('(') ? tokens.listUntil(')', () => this.parameter()) : [this.parameter()];
    tokens.expect('->');
    const body: Block = tokens.accept('{') ? this.lambdaBlock() : [{ kind: 'return', value: this.expression() }];
    return { kind: 'lambda', parameters, body };
  }

  /** A chain of them is no nesting. */
  private conditional(): Expression {
    const choices: { test: Expression; yes: Expression }[] = [];
    let last = this.binary(0);
    while (this.tokens.accept('?')) {
      choices.push({ test: last, yes: this.closedBy(':') });
      last = this.binary(0);
    }
    return choices.reduceRight<Expression>((no, choice) => ({ kind: 'conditional', ...choice, no }), last);
  }

  private binary(lowestLevel: number): Expression {
    let left = this.unary();
    for (;;) {
      const level = precedences().get(this.tokens.peek());
      if (level === undefined || level < lowestLevel) return left;
      const operator = this.tokens.next();
      if (operator === 'instanceof') left = { kind: 'instanceof', operand: left, type: this.type() };
      else left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    const { tokens } = this;
    const operand = (): Expression => tokens.nested(() => this.unary());
    const first = tokens.peek();
    if (first === '-' && isNumber(tokens.peek(1)) && tokens.accept('-'))
      return literal(numberLiteral(tokens.next(), -1));
    if (/^[-+!~]$/.test(first)) return { kind: 'unary', operator: tokens.next(), operand: operand() };
    if (first === '++' || first === '--') return increment(tokens.next(), operand(), false);
    if (first === '(' && isTypeName(tokens.peek(1)) && tokens.peek(1 + this.typeLength(1)) === ')') {
      tokens.next();
      const type = this.type();
      tokens.expect(')');
      return { kind: 'cast', type, operand: operand() };
    }
    const target = this.postfix();
    return tokens.peek() === '++' || tokens.peek() === '--' ? increment(tokens.next(), target, true) : target;
  }

  private postfix(): Expression {
    const { tokens } = this;
    for (let target = this.primary(); ; ) {
      if (tokens.accept('[')) target = { kind: 'index', target, index: this.closedBy(']') };
      else if (tokens.peek() === '.' || tokens.peek() === '?.') {
        const isNullSafe = tokens.next() === '?.';
        const name = isWord(tokens.peek()) ? tokens.next() : tokens.fail('a name');
        target = tokens.accept('(')
          ? { kind: 'call', target, name, operands: this.operands(')'), isNullSafe }
          : { kind: 'member', target, name, isNullSafe };
      } else return target;
    }
  }

  private operands(end: string): Expression[] {
    return this.tokens.listUntil(end, () => this.expression());
  }

  private primary(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    if (isNumber(first)) return literal(numberLiteral(tokens.next(), 1));
    if (/^['"]/.test(first)) return literal(stringLiteral(tokens.next()));
    if (/^\/.+\//.test(first)) {
      const end = tokens.next().lastIndexOf('/');
      return { kind: 'regex', pattern: first.slice(1, end), flags: first.slice(end + 1) };
    }
    if (getKey(CONSTANTS, first) !== undefined) return literal(CONSTANTS[tokens.next()]);
    if (tokens.accept('(')) return this.closedBy(')');
    if (tokens.accept('[')) return this.listOrMap();
    if (tokens.accept('new')) return this.creation();
    if (isWord(first) && isWord(tokens.peek(2)) && tokens.accept(first, '::')) {
      return { kind: 'reference', owner: first, name: tokens.next() };
    }
    const name = isName(first) ? tokens.next() : tokens.fail('a value');
    if (!tokens.accept('(')) return { kind: 'name', name };
    return { kind: 'call', target: undefined, name, operands: this.operands(')'), isNullSafe: false };
  }

  private listOrMap(): Expression {
    const { tokens } = this;
    if (tokens.accept(':', ']')) return { kind: 'map', entries: [] };
    const parts = tokens.listUntil(
      ']',
      () => [this.expression(), tokens.accept(':') ? this.expression() : undefined] as const,
    );
    const entries = parts.flatMap(([key, value]) => (value ? [[key, value] as const] : []));
    if (entries.length === 0) return { kind: 'list', items: parts.map(([item]) => item) };
    if (entries.length < parts.length) throw scriptError('Each entry of a map in a script needs a key and a value');
    return { kind: 'map', entries };
  }

  private creation(): Expression {
    const { tokens } = this;
    const type = this.className();
    if (tokens.accept('(')) return { kind: 'new', type, operands: this.operands(')') };
    if (tokens.accept('[', ']', '{')) return { kind: 'array', type, lengths: [], items: this.operands('}') };
    const lengths: Expression[] = [];
    while (lengths.length < 8 && tokens.accept('[')) lengths.push(this.closedBy(']'));
    return lengths.length > 0 ? { kind: 'array', type, lengths, items: [] } : tokens.fail('[(] or [[]');
  }
}

const increment = ([operator]: string, target: Expression, givesOldValue: boolean): Expression => ({
  kind: 'assignment',
  target,
  operator,
  value: literal(1),
  givesOldValue,
});
