/**
 * Whether a name is being defined where it stands. Nothing is parsed, and the language is not known: the rules are the
 * shapes that definitions have in common languages, told apart from uses by the line and by what it stands in.
 */
import { GRADE } from './grades.ts';
import { type Scope, scopeOf } from './scopes.ts';
import type { SourceText } from './source-text.ts';

/** What looking further afield tells. Each is worked out only if a rule asks. */
interface Surroundings {
  scope(): Scope;
  /** What follows the parameters that follow the name. */
  sequel(): 'body' | 'end' | 'other';
}

/** `before` is the line up to the name, less its indent, and `after` is the rest. A grade of 0 passes to the next rule. */
type Rule = readonly [before: RegExp, after: RegExp, grade: number | ((around: Surroundings) => number)];

const { definition, member, declaration, local, word, mention } = GRADE;

const pattern = (parts: TemplateStringsArray, ...inserts: string[]) => new RegExp(String.raw(parts, ...inserts));
const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

/** Words such as `pub(crate)`, `export default` and `@Override`, before a keyword. */
const MODIFIERS = String.raw`^(?:(?!import |use |from |using |friend |return )[\w@"]+(?:\([\w: ]*\))? +|template ?<.*> *)*`;
const FUNCTION_WORD = oneOf(`func fn fun def defp defmacro defmodule function\\*? sub proc macro macro_rules! rpc`);
const TYPE_WORD = oneOf('class struct union enum interface trait record object protocol module message service actor');
const VARIABLE_WORD = oneOf('const let var val static mut my our local readonly export declare');
const STATEMENT_WORD =
  oneOf(`return new else throw throws await yield case goto go defer delete import from use using if
  elif while for in not and or is assert raise print echo puts with as del do then when unless until switch match typeof
  sizeof package extends implements instanceof range include require except lambda co_return`);
/** A type and its modifiers, as C, Java and C# put them before a name. */
const TYPE = String.raw`^(?!${STATEMENT_WORD}\b)[@A-Za-z_](?:[\w\s*&.?@[\]]|::|<[^=;]*>|\([\w, "]*\) )*(?:[\w>\]?]\s|[*&])[\s*&]*`;
const ASSIGNED = /^\s*(?::[^=]+)?[:?]?=(?![=~>])/;
const FUNCTION_VALUE = /^['"]?\s*[:=]\s*(?:async\s*)?(?:function\b|class\b|(?:\([^()]*\)|\w+)(?::[^=]+)?\s*=>)/;
const PARAMETERS = /^\s*(?:<[^()]*>)?\(/;
const ANYTHING = /(?:)/;

const byScope =
  (grades: Partial<Record<Scope, number>>) =>
  ({ scope }: Surroundings): number =>
    grades[scope()] ?? 0;

const variable = byScope({ top: member, type: member, list: member, unknown: declaration, body: local });
const nestable = ({ scope }: Surroundings): number => (scope() === 'body' ? declaration : definition);

function typedFunction({ scope, sequel }: Surroundings): number {
  if (sequel() === 'body') return definition;
  const where = scope();
  return where === 'body' ? word : where === 'type' ? declaration + 10 : declaration;
}

const RULES: readonly Rule[] = [
  // Macros
  [/^#\s*define\s+$|^\.macro\s+$|^\((?:define|def\w+) \(?$/, ANYTHING, definition],
  // What an import binds is defined elsewhere.
  [ANYTHING, /^\s*=\s*(?:require|import|await import)\b/, word],

  // After a keyword
  [pattern`${MODIFIERS}${FUNCTION_WORD}\s+[*&]?(?:\w+[.:])?$`, /^[?!=]?\s*(?:[(<[{:;=#]|do\b|$)/, nestable],
  [/^func \([^()]*\) $/, /^[([]/, definition],
  [/\b(?:function\*?|class) $/, /^\s*(?:[({]|extends )/, declaration],
  [/^pub.* struct $/, /^;/, definition],
  [pattern`${MODIFIERS}${TYPE_WORD}\s+$`, /^\s*;/, local],
  [
    pattern`${MODIFIERS}${TYPE_WORD}\s+(?:[A-Z_]+ |\w+::)?$`,
    /^\s*(?:[{(<#]|:(?!:)|\/[/*]|$|(?:extends|implements|final|where|permits)\b)/,
    nestable,
  ],
  [pattern`${MODIFIERS}(?:type|newtype|data|typealias)\s+$`, /^(?:\s*[=<[]|\s+(?!as |from )[\w*[(])/, nestable],
  [/^(?:template ?<.*> *)?using\s+$/, /^\s*=/, variable],
  [pattern`${MODIFIERS}(?:package|namespace|mod)\s+$`, /^\s*(?:[;{]|\/\/|$)/, declaration],
  [/^(?:c|m|class_)?attr_(?:reader|writer|accessor)\b.*:$|^alias(?:_method)?[ (]:?$|^define\(['"]$/, ANYTHING, member],

  // C's types: `typedef int name;`, `} name;` and `void (*name)(int);`
  [/^typedef\s[^(]*(?:\([\w\s]*\*\s*)?$/, /^\s*(?:[;,[(]|\)\s*(?:\(|$))/, definition],
  [/^\}\s*(?:\w+(?:\(\(.*\)\))?,?\s*)?\**$/, /^\s*(?:\[.*\])?\s*[;,=]/, member],
  [/^[\w\s*]+\(\s*\*\s*$/, /^\s*\)\s*(?:\(|$)/, variable],
  [/^extern\s[^(]*$/, /^\s*[;,[]/, declaration],

  // Variables
  [pattern`${MODIFIERS}${VARIABLE_WORD}\s+[$@%]?(?:\w+, )*$`, FUNCTION_VALUE, nestable],
  [pattern`${MODIFIERS}${VARIABLE_WORD}\s+[$@%]?(?:\w+, )*$`, /^\s*(?:[=;,]|:(?!:)|$)/, variable],
  [
    /^(?:var|const) (?:\w+, )*$/,
    /^ +[\w*[(<]/,
    ({ sequel, scope }) => (sequel() === 'body' ? 0 : variable({ sequel, scope })),
  ],

  // Functions without a keyword
  [pattern`${TYPE}(?:\w+(?:<[^()]*>)?::)*~?$`, PARAMETERS, typedFunction],
  [/^(?:\*|#|(?:\w+(?:<[^()]*>)?::)+~?)?$/, PARAMETERS, ({ sequel }) => (sequel() === 'body' ? definition : 0)],
  [/^(?:[\w$.]+\.|['"])?$/, FUNCTION_VALUE, member],
  [/^(?:module\.)?exports\.$|\.prototype\.$/, ASSIGNED, declaration + 10],

  // Variables after their type
  [
    pattern`${TYPE}(?:\w+(?:\s*=\s*\w+)?,[\s*]*)*(?:\$|\w+::)?$`,
    /^\s*(?:[;,[{]|=(?!=)|[?!]?:(?!:)|[A-Z_]{4,}\b|__)/,
    variable,
  ],

  // Members, which begin their line
  [/^(?:\w+, *)*$/, /^(?:\s*(?:[,=({;]|\/[/*]|$)|\s+[\w*[(<])/, byScope({ list: member })],
  [/^(?:\w+, )*$/, /^(?:, \w+)*\s+(?:[\w*[(]|<-)|^[?!]?:(?!:)/, byScope({ type: member })],
  [/^(?:pub(?:\(\w+\))? )?$/, /^:(?!:)/, byScope({ type: member, list: declaration })],
  [/^$/, /^\??\s*[(<]/, byScope({ type: declaration })],
  [/^(?:\w+, *)*\$?$/, ASSIGNED, byScope({ top: member, type: member, unknown: declaration, body: local })],
  [/^$/, /^\s*(?:[,(]|\/[/*]|$)|^\s+[\w*[]/, byScope({ unknown: local + 10 })],
  [/\benum\b[^{}]*\{[^{}=]*$/, /^\s*[,=}]/, member],
  [/^(?:self\.|this\.|@)$/, ASSIGNED, local + 4],
  [/^['"]?$/, /^['"]?:(?!:)/, local - 4],
];

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|\/\*.*?\*\//g;
const OPENS_PROSE = /^(?:\*\s|--|;|>>>|#(?![a-z]|\s*(?:define|if|include)|\[|$))|\/[/*]|\s#\s|["`]./;
/** These come between a function's parameters and its body. */
const TO_BODY =
  /^\s*(?:(?:const|noexcept|override|final|[A-Z_]{4,}(?:\(.*\))?|\/\*.*\*\/|\/\/.*)\s*)?(?:const\b|[{]|=>|->|:(?!:)|throws\b|where\b)/;

/** The grade of the whole word at `[start, end)`. */
export function gradeName(text: SourceText, start: number, end: number): number {
  const line = text.lineUpTo(start);
  if (line === undefined) return word;
  const code = /["'`/]/.test(line.text)
    ? line.text.replace(STRING, (found) => (found[0] === '/' ? '' : 'S'))
    : line.text;
  if (OPENS_PROSE.test(code)) return mention;
  const [before, after] = [code.trimStart(), text.restOfLine(end)];
  let scope: Scope | undefined;
  const around: Surroundings = {
    scope: () => (scope ??= scopeOf(line, text)),
    sequel: () => text.readOn(end, sequelIn) ?? 'other',
  };
  for (const [left, right, grade] of RULES) {
    if (!right.test(after) || !left.test(before)) continue;
    const found = typeof grade === 'number' ? grade : grade(around);
    if (found > 0) return found;
  }
  return /["`]$/.test(before) ? mention : word;
}

/** Undefined if the text ends before it tells. */
function sequelIn(text: string): 'body' | 'end' | 'other' | undefined {
  let at = text.indexOf('(');
  for (let open = 0; at >= 0 && at < text.length; at++) {
    if (text[at] === '(') open++;
    else if (text[at] === ')' && --open === 0) break;
  }
  const [rest] = /^[^;{]*[;{]/.exec(text.slice(at + 1)) ?? [];
  if (at < 0 || rest === undefined) return undefined;
  return rest.endsWith('{') && TO_BODY.test(rest) ? 'body' : 'end';
}
