/**
 *   body    = "{" body "}" | "if" "(" ternary ")" body "else"? body | "return"? ternary ";"?
 *   ternary = binary ("?" ternary ":" ternary)?
 *   unary   = ("-" | "+" | "!" | "(" type ")") unary | primary
 *   primary = number | "(" ternary ")" | "_score" | "params" key+ | "doc" key member | function "(" arguments ")"
 */
import { COST } from '../../base/costs.ts';
import { getKey, isJsonObject, type Json, JsonNumber } from '../../base/json.ts';
import {
  BINARY_OPERATORS,
  call,
  cast,
  castType,
  conditional,
  promote,
  requireBooleans,
  UNARY_OPERATORS,
} from './operators.ts';
import { constant, type Expression, type Script, type ScriptEnvironment, scriptError } from './script.ts';
import { Tokens } from './tokens.ts';

const MAX_DEPTH = 100;

const CONSTANTS: Readonly<Record<string, Expression>> = {
  true: constant('boolean', 1),
  false: constant('boolean', 0),
  'Math.E': constant('double', Math.E),
  'Math.PI': constant('double', Math.PI),
};

const FIRST_VALUE_SPELLINGS = [
  ['.', 'value'],
  ['.', 'getValue', '(', ')'],
  ['[', '0', ']'],
];

const EPOCH_MILLIS_SPELLINGS = [
  ['.', 'toInstant', '(', ')', '.', 'toEpochMilli', '(', ')'],
  ['.', 'toEpochMilli', '(', ')'],
  ['.', 'getMillis', '(', ')'],
  ['.', 'millis'],
];

export function compileScript(source: string, environment: ScriptEnvironment): Script {
  const tokens = new Tokens(source);
  const parser = new Parser(tokens, environment);
  const result = parser.body();
  tokens.expect('');
  const { returns = 'number' } = environment;
  if (returns === 'number') promote('return', result);
  if (returns === 'boolean') requireBooleans('return', result);
  return { ...result, fields: parser.fields, nanos: tokens.length * COST.scriptOperation };
}

class Parser {
  readonly fields: string[] = [];
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly environment: ScriptEnvironment,
  ) {}

  /** Every way through it ends in a value, so an `if` is only a longer way to write `?:`. */
  body(): Expression {
    const { tokens } = this;
    if (tokens.accept('{')) return this.closedBy('}', this.body());
    if (tokens.accept('if', '(')) {
      const condition = this.closedBy(')', this.ternary());
      const [first, second] = [tokens.peek(), tokens.peek(1)];
      const then = this.body();
      // Without `return` or `else`, Painless would go on to what follows.
      if (!tokens.accept('else') && (first === '{' ? second : first) !== 'return') tokens.fail('[else]');
      return conditional(condition, then, this.body());
    }
    tokens.accept('return');
    const result = this.ternary();
    tokens.accept(';');
    return result;
  }

  private closedBy(token: string, inner: Expression): Expression {
    this.tokens.expect(token);
    return inner;
  }

  private ternary(): Expression {
    const condition = this.binary(1);
    if (!this.tokens.accept('?')) return condition;
    const then = this.ternary();
    this.tokens.expect(':');
    return conditional(condition, then, this.ternary());
  }

  private binary(lowestPrecedence: number): Expression {
    let left = this.unary();
    for (;;) {
      const operator = getKey(BINARY_OPERATORS, this.tokens.peek());
      if (!operator || operator.precedence < lowestPrecedence) return left;
      left = operator.combine(this.tokens.next(), left, this.binary(operator.precedence + 1));
    }
  }

  private unary(): Expression {
    if (++this.depth > MAX_DEPTH) throw scriptError(`The script is nested more than ${MAX_DEPTH} levels deep`);
    const prefix = this.prefixOperator();
    const expression = prefix ? prefix(this.unary()) : this.primary();
    this.depth--;
    return expression;
  }

  private prefixOperator(): ((operand: Expression) => Expression) | undefined {
    const type = castType(this.tokens.peek(1));
    if (type && this.tokens.accept('(', type, ')')) return (operand) => cast(type, operand);
    const operator = getKey(UNARY_OPERATORS, this.tokens.peek());
    if (operator) this.tokens.next();
    return operator;
  }

  private primary(): Expression {
    const { tokens } = this;
    if (/^\.?\d/.test(tokens.peek())) return literal(tokens.next());
    if (tokens.accept('(')) return this.closedBy(')', this.ternary());
    if (tokens.accept('params')) return this.parameter();
    if (tokens.accept('doc')) return this.documentValue();
    if (this.environment.hasScore && tokens.accept('_score')) return { type: 'double', evaluate: (row) => row.score };
    const name = tokens.accept('Math', '.') ? `Math.${tokens.name()}` : tokens.name();
    if (tokens.accept('(')) return call(name, this.operands());
    const known = getKey(CONSTANTS, name);
    if (!known) throw scriptError(`[${name}] is not defined. Skerry runs arithmetic expressions only.`);
    return known;
  }

  private operands(): Expression[] {
    const operands: Expression[] = [];
    while (!this.tokens.accept(')')) {
      if (operands.length > 0) this.tokens.expect(',');
      operands.push(this.ternary());
    }
    return operands;
  }

  /** `.name` or `['name']`. */
  private key(): string {
    if (this.tokens.accept('.')) return this.tokens.name();
    this.tokens.expect('[');
    const key = this.tokens.quoted();
    this.tokens.expect(']');
    return key;
  }

  private parameter(): Expression {
    const name = this.key();
    const variable = this.environment.variables?.indexOf(name) ?? -1;
    if (variable >= 0) return { type: 'double', evaluate: (row) => row.value(variable, 0) };
    let value: Json | undefined = getKey(this.environment.params, name);
    let path = `params.${name}`;
    while (isJsonObject(value)) {
      const key = this.key();
      value = getKey(value, key);
      path += `.${key}`;
    }
    if (typeof value === 'boolean') return CONSTANTS[String(value)];
    if (typeof value === 'number' || value instanceof JsonNumber) return literal(String(value));
    throw scriptError(`[${path}] must be a number or a boolean, but is ${value === undefined ? 'missing' : 'neither'}`);
  }

  private documentValue(): Expression {
    const { tokens } = this;
    if (tokens.accept('.', 'containsKey', '(')) {
      const isMapped = this.environment.column(tokens.quoted()) !== undefined;
      tokens.expect(')');
      return CONSTANTS[String(isMapped)];
    }
    const { count, value } = this.column(this.key());
    if (tokens.accept('.', 'size', '(', ')') || tokens.accept('.', 'length')) return count;
    if (tokens.accept('.', 'isEmpty', '(', ')') || tokens.accept('.', 'empty')) {
      return { type: 'boolean', evaluate: (row) => Number(count.evaluate(row) === 0) };
    }
    if (!FIRST_VALUE_SPELLINGS.some((spelling) => tokens.accept(...spelling))) tokens.fail('[.value] or [.size()]');
    const isMillis = value.type === 'date' && EPOCH_MILLIS_SPELLINGS.some((spelling) => tokens.accept(...spelling));
    return isMillis ? { ...value, type: 'long' } : value;
  }

  /** An unmapped field fails only if it is read, since `doc.containsKey` may guard it. */
  private column(fieldName: string): { count: Expression; value: Expression } {
    const field = this.environment.column(fieldName);
    if (!field) {
      const evaluate = (): never => {
        throw scriptError(`No field found for [${fieldName}] in the mapping`);
      };
      return { count: { type: 'int', evaluate }, value: { type: 'double', evaluate } };
    }
    if (!this.fields.includes(field.name)) this.fields.push(field.name);
    const column = this.fields.indexOf(field.name);
    const evaluate: Expression['evaluate'] = (row) => {
      if (row.count(column) > 0) return row.value(column, 0);
      throw scriptError(
        `A document has no value for [${fieldName}]. Check for that with doc['${fieldName}'].size() == 0`,
      );
    };
    return { count: { type: 'int', evaluate: (row) => row.count(column) }, value: { type: field.type, evaluate } };
  }
}

function literal(text: string): Expression {
  const value = Number.parseFloat(text);
  if (/f$/i.test(text)) return constant('float', Math.fround(value));
  if (/[.ed]/i.test(text)) return constant('double', value);
  return constant(/l$/i.test(text) || value !== (value | 0) ? 'long' : 'int', value);
}
