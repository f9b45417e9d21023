/**
 *   script    = (type name "(" parameters ")" "{" statement* "}")* statement*
 *   statement = if | while | do | for | try | (declaration | expression | return | throw | break | continue) ";"
 *
 * The last `;` of a block may be left out.
 */
import { ExpressionParser, isName } from './parse-expression.ts';
import { Tokens } from './tokens.ts';
import type { Block, Expression, FunctionDefinition, NodeOf, Statement, Tree } from './tree.ts';

export const parseScript = (source: string): Tree => new Parser(new Tokens(source)).script();

class Parser extends ExpressionParser {
  script(): Tree {
    const { tokens } = this;
    const functions: FunctionDefinition[] = [];
    while (this.startsDeclaration() && tokens.peek(this.typeLength() + 1) === '(') functions.push(this.definition());
    if (tokens.peek() === '') tokens.fail('a statement');
    // Braces around the whole script mean nothing.
    const body = tokens.peek() === '{' ? this.block() : this.statementsUntil('');
    if (tokens.peek() !== '') tokens.fail('the end');
    return { functions, body: returningLast(body), tokens: tokens.length };
  }

  protected lambdaBlock(): Block {
    return returningLast(this.statementsUntil('}'));
  }

  private definition(): FunctionDefinition {
    const { tokens } = this;
    const type = tokens.accept('void') ? 'void' : this.type();
    const name = this.name();
    tokens.expect('(');
    const parameters = tokens.listUntil(')', () => this.parameter());
    tokens.expect('{');
    const body = this.statementsUntil('}');
    return { type, name, parameters, body: type === 'void' ? body : returningLast(body) };
  }

  private statementsUntil(end: string): Statement[] {
    const statements: Statement[] = [];
    while (!this.tokens.accept(end)) if (!this.tokens.accept(';')) statements.push(this.statement());
    return statements;
  }

  private block(): Block {
    const { tokens } = this;
    return tokens.nested(() =>
      tokens.accept('{') ? this.statementsUntil('}') : tokens.accept(';') ? [] : [this.statement()],
    );
  }

  private statement(): Statement {
    const { tokens } = this;
    if (tokens.accept('if')) return this.choice();
    if (tokens.accept('while')) return { kind: 'loop', test: this.condition(), body: this.block() };
    if (tokens.accept('for')) return this.forLoop();
    if (tokens.accept('try')) return this.attempt();
    const statement = this.simpleStatement();
    if (!tokens.accept(';') && !this.isAtEnd()) tokens.fail('[;]');
    return statement;
  }

  private isAtEnd(): boolean {
    return ['', ';', '}', 'else'].includes(this.tokens.peek());
  }

  private simpleStatement(): Statement {
    const { tokens } = this;
    if (tokens.accept('return')) return { kind: 'return', value: this.isAtEnd() ? undefined : this.expression() };
    if (tokens.accept('throw')) return { kind: 'throw', value: this.expression() };
    if (tokens.accept('break')) return { kind: 'break' };
    if (tokens.accept('continue')) return { kind: 'continue' };
    if (!tokens.accept('do')) return this.declarationOrExpression();
    const body = this.block();
    tokens.expect('while');
    return { kind: 'loop', body, test: this.condition(), testsLast: true };
  }

  private declarationOrExpression(): Statement {
    if (!this.startsDeclaration()) return { kind: 'expression', value: this.expression() };
    const type = this.type();
    const variables = [];
    do variables.push({ type, name: this.name(), value: this.tokens.accept('=') ? this.expression() : undefined });
    while (this.tokens.accept(','));
    return { kind: 'declaration', variables };
  }

  private condition(): Expression {
    this.tokens.expect('(');
    return this.closedBy(')');
  }

  private choice(): Statement {
    const branches = [];
    do branches.push({ test: this.condition(), body: this.block() });
    while (this.tokens.accept('else', 'if'));
    return { kind: 'if', branches, otherwise: this.tokens.accept('else') ? this.block() : [] };
  }

  private forLoop(): Statement {
    const { tokens } = this;
    tokens.expect('(');
    const afterName = this.startsDeclaration() ? this.typeLength() + 1 : Number(isName(tokens.peek()));
    if (afterName > 0 && [':', 'in'].includes(tokens.peek(afterName))) {
      const variable = this.parameter();
      tokens.next();
      return { kind: 'each', variable, items: this.closedBy(')'), body: this.block() };
    }
    const start = tokens.peek() === ';' ? undefined : this.declarationOrExpression();
    tokens.expect(';');
    const test = tokens.accept(';') ? undefined : this.closedBy(';');
    const step = tokens.accept(')') ? undefined : this.closedBy(')');
    return { kind: 'loop', start, test, step, body: this.block() };
  }

  private attempt(): Statement {
    const { tokens } = this;
    const body = this.block();
    const handlers: NodeOf<'try'>['handlers'][number][] = [];
    while (tokens.accept('catch', '(')) {
      const variable = { type: this.type(), name: this.name() };
      tokens.expect(')');
      handlers.push({ variable, body: this.block() });
    }
    return handlers.length > 0 ? { kind: 'try', body, handlers } : tokens.fail('[catch]');
  }
}

/** An expression that ends a script, or a branch that does, is its value. */
function returningLast(block: Block): Block {
  const last = block.at(-1);
  const inEach = <Part extends { body: Block }>(parts: readonly Part[]): Part[] =>
    parts.map((part) => ({ ...part, body: returningLast(part.body) }));
  if (last?.kind === 'expression') return block.with(-1, { kind: 'return', value: last.value });
  if (last?.kind === 'if') {
    return block.with(-1, { kind: 'if', branches: inEach(last.branches), otherwise: returningLast(last.otherwise) });
  }
  if (last?.kind !== 'try') return block;
  return block.with(-1, { kind: 'try', body: returningLast(last.body), handlers: inEach(last.handlers) });
}
