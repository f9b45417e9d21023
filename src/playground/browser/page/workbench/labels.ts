/** A node of a pattern, in words. */
import type { ClassMember } from '../../../../automata/syntax/parse-tree.ts';
import type { ParseTree } from './tree.ts';

const CLASSES: Readonly<Record<string, string>> = {
  d: 'digit',
  D: 'non-digit',
  s: 'space',
  S: 'non-space',
  w: 'word character',
  W: 'non-word character',
};

export function labelOf(node: ParseTree): string {
  if ('string' in node) return node.string === '' ? 'empty text' : visible(node.string);
  if ('concatenation' in node) return 'sequence';
  if ('union' in node) return 'one of';
  if ('intersection' in node) return 'all of';
  if ('optional' in node) return 'optional';
  if ('complement' in node) return 'anything but';
  if ('repeat' in node) return times(node.repeat);
  if ('any_char' in node) return 'any character';
  if ('any_string' in node) return 'any text';
  if ('empty' in node) return 'never matches';
  if ('anchor' in node) return node.anchor.replaceAll('_', ' ');
  if ('predefined_class' in node) return CLASSES[node.predefined_class];
  if ('interval' in node) {
    const { min, max, digits } = node.interval;
    return `number ${[min, max].map((bound) => String(bound).padStart(digits, '0')).join(' to ')}`;
  }
  if (!('char_class' in node)) return memberLabel(node);
  return `${node.char_class.negated ? 'not ' : ''}[${node.char_class.members.map(memberLabel).join(' ')}]`;
}

function times({ min, max }: { min: number; max?: number }): string {
  if (max === undefined) return `${min} or more`;
  if (min === max) return min === 1 ? 'once' : `${min} times`;
  return `${min} to ${max} times`;
}

function memberLabel(member: ClassMember): string {
  if ('char' in member) return visible(member.char);
  if ('char_range' in member) return `${visible(member.char_range.from)}-${visible(member.char_range.to)}`;
  return `\\${member.predefined_class}`;
}

const ESCAPES: Readonly<Record<string, string>> = { ' ': '␣', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const visible = (text: string): string =>
  text.replace(/[\p{C}\p{Z}]/gu, (char) => ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`);
