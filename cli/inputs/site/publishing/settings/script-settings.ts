/** What a configuration in JavaScript or TypeScript spells out. It is parsed, and never run. */
import { parse } from '@babel/parser';
import type { Node, ObjectExpression, Statement } from '@babel/types';
import { COMPUTED, isRecord } from './settings.ts';

/** The declarations that a name may refer to. */
type Scope = ReadonlyMap<string, Node>;

/** The module's default export, with `COMPUTED` for each part that is no literal. Throws the parser's error. */
export function parseScriptSettings(text: string): unknown {
  const { program } = parse(text, { sourceType: 'unambiguous', plugins: ['typescript'] });
  return resultOf(program.body, new Map());
}

/** What a module exports, or a function returns. */
function resultOf(statements: readonly Statement[], outer: Scope): unknown {
  const scope = new Map(outer);
  let result: Node | null | undefined;
  for (const statement of statements) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration' && node.kind === 'const') {
      for (const { id, init } of node.declarations) if (id.type === 'Identifier' && init) scope.set(id.name, init);
    } else if (node?.type === 'FunctionDeclaration' && node.id) scope.set(node.id.name, node);
    else if (node?.type === 'ExportDefaultDeclaration') result = node.declaration;
    else if (node?.type === 'ReturnStatement') result = node.argument;
    else if (node?.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression') {
      const { left, right } = node.expression;
      if (left.type === 'MemberExpression' && nameOf(left.property) === 'exports') result = right;
    }
  }
  return evaluate(result, scope);
}

function evaluate(node: Node | null | undefined, scope: Scope): unknown {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return undefined;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0].value.cooked : COMPUTED;
    case 'ArrayExpression':
      return node.elements.flatMap((element) =>
        element?.type === 'SpreadElement' ? evaluate(element.argument, scope) : [evaluate(element, scope)],
      );
    case 'ObjectExpression':
      return evaluateObject(node, scope);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return evaluate(node.expression, scope);
    case 'Identifier': {
      // Without its own name in scope, a declaration that refers to itself comes to an end.
      const others = new Map([...scope].filter(([name]) => name !== node.name));
      return node.name === 'undefined' ? undefined : evaluate(scope.get(node.name), others);
    }
    // `defineConfig({…})` and its like hand on what they are given.
    case 'CallExpression':
      return ifRecord(evaluate(node.arguments[0], scope));
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression': {
      const { body } = node;
      return ifRecord(body.type === 'BlockStatement' ? resultOf(body.body, scope) : evaluate(body, scope));
    }
    default:
      return COMPUTED;
  }
}

function evaluateObject({ properties }: ObjectExpression, scope: Scope): unknown {
  const object: Record<string | symbol, unknown> = Object.create(null);
  for (const property of properties) {
    if (property.type === 'SpreadElement') {
      const spread = evaluate(property.argument, scope);
      Object.assign(object, isRecord(spread) ? spread : { [COMPUTED]: true });
    } else {
      const key = property.computed ? undefined : nameOf(property.key);
      object[key ?? COMPUTED] = property.type === 'ObjectProperty' ? evaluate(property.value, scope) : COMPUTED;
    }
  }
  return object;
}

const ifRecord = (value: unknown): unknown => (isRecord(value) ? value : COMPUTED);

function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : undefined;
}
