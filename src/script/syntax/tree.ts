/** A script, parsed. A type is its name, with `[]` for each dimension of an array. */
import type { Value } from '../values/value.ts';

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [key: Expression, value: Expression])[] }
  | { readonly kind: 'member'; readonly target: Expression; readonly name: string; readonly isNullSafe: boolean }
  | { readonly kind: 'index'; readonly target: Expression; readonly index: Expression }
  | {
      readonly kind: 'call';
      /** Undefined for a function. */
      readonly target: Expression | undefined;
      readonly name: string;
      readonly operands: readonly Expression[];
      readonly isNullSafe: boolean;
    }
  | { readonly kind: 'new'; readonly type: string; readonly operands: readonly Expression[] }
  /** `type` is that of the innermost items. There are either `lengths`, or `items`. */
  | {
      readonly kind: 'array';
      readonly type: string;
      readonly lengths: readonly Expression[];
      readonly items: readonly Expression[];
    }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'cast' | 'instanceof'; readonly type: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | {
      readonly kind: 'assignment';
      readonly target: Expression;
      /** The `+` of `+=` and `++`. */
      readonly operator: string | undefined;
      readonly value: Expression;
      readonly givesOldValue: boolean;
    }
  | { readonly kind: 'lambda'; readonly parameters: readonly Parameter[]; readonly body: readonly Statement[] }
  | { readonly kind: 'reference'; readonly owner: string; readonly name: string };

export type NodeOf<Kind> = Extract<Expression | Statement, { kind: Kind }>;

export interface Parameter {
  readonly type: string;
  readonly name: string;
}

export type Block = readonly Statement[];

export type Statement =
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'declaration'; readonly variables: readonly (Parameter & { readonly value?: Expression })[] }
  | {
      readonly kind: 'if';
      /** The `if`, and each `else if`. */
      readonly branches: readonly { readonly test: Expression; readonly body: Block }[];
      readonly otherwise: Block;
    }
  | {
      readonly kind: 'loop';
      readonly start?: Statement;
      readonly test?: Expression;
      readonly step?: Expression;
      readonly body: Block;
      /** As in `do`. */
      readonly testsLast?: boolean;
    }
  | { readonly kind: 'each'; readonly variable: Parameter; readonly items: Expression; readonly body: Block }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'throw'; readonly value: Expression }
  | { readonly kind: 'break' }
  | { readonly kind: 'continue' }
  | {
      readonly kind: 'try';
      readonly body: Block;
      readonly handlers: readonly { readonly variable: Parameter; readonly body: Block }[];
    };

export interface FunctionDefinition extends Parameter {
  readonly parameters: readonly Parameter[];
  readonly body: Block;
}

export interface Tree {
  readonly functions: readonly FunctionDefinition[];
  /** Where it ends in an expression, that is a `return`. */
  readonly body: Block;
  readonly tokens: number;
}
