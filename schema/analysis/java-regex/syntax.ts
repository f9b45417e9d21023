import type { CodePointTest } from '../unicode/characters.ts';

export type PositionTest = (text: string, at: number) => boolean;

export type Node =
  | { kind: 'char'; test: CodePointTest }
  | { kind: 'sequence' | 'choice'; items: Node[] }
  | { kind: 'group'; body: Node; index: number }
  | { kind: 'atomic'; body: Node }
  | { kind: 'repeat'; body: Node; min: number; max: number; lazy: boolean }
  | { kind: 'anchor'; test: PositionTest }
  | { kind: 'look'; body: Node; behind: boolean; negated: boolean }
  | { kind: 'reference'; index: number; fold: (code: number) => number }
  /** `\G` */
  | { kind: 'previous_end' };

export const FLAGS = {
  UNIX_LINES: 1,
  CASE_INSENSITIVE: 2,
  COMMENTS: 4,
  MULTILINE: 8,
  LITERAL: 16,
  DOTALL: 32,
  UNICODE_CASE: 64,
  UNICODE_CHARACTER_CLASS: 128 | 64,
} as const;

export const hasFlag = (flags: number, name: keyof typeof FLAGS): boolean => (flags & FLAGS[name]) === FLAGS[name];
