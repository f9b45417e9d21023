/**
 * Whether a name is being defined where it stands. Nothing is parsed, and the language is not known: the rules are the
 * shapes that definitions have in common languages, told apart from uses by the line and by what it stands in.
 *
 * The patterns backtrack over users' text. So they see only short strings, and no two of a pattern's loops may nest
 * over the same characters.
 */
import { GRADE } from './grades.ts';
import { plainCode } from './plain-code.ts';
import { type Scope, scopeOf } from './scopes.ts';
import type { SourceText } from './source-text.ts';

/** What looking further afield tells. Each is worked out only if a rule asks. */
interface Surroundings {
  scope(): Scope;
  /** Whether a body follows the name and its parameters, if any. */
  hasBody(): boolean;
}

/** `before` is the plain code up to the name, and `after` the rest of its line. A grade of 0 passes to the next rule. */
type Rule = readonly [before: RegExp, after: RegExp, grade: number | ((around: Surroundings) => number)];

const { definition, implementation, member, signature, declaration, likely, local, key, word, mention } = GRADE;

const pattern = (parts: TemplateStringsArray, ...inserts: string[]) => new RegExp(String.raw(parts, ...inserts));
const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const FUNCTION_WORD = oneOf('func fn fun def defp defmacro defmodule function\\*? sub proc macro macro_rules! rpc');
const TYPE_WORD = oneOf('class struct union enum interface trait record object protocol module message service actor');
const VARIABLE_WORD = oneOf('const let var val static mut my our local readonly export declare');
const STATEMENT_WORD =
  oneOf(`return new else throw throws await yield case goto go defer delete import from using if elif
  while assert raise print echo puts del do then when unless until switch match typeof sizeof package
  include require except lambda friend`);
/** These stand in statements and in prose, but not before a name that is being defined. */
const STRAY_WORD = oneOf(
  '[Tt]he [Aa]n a is are be of to in on or and not for with as that this use instanceof extends implements',
);
const NO_STATEMENT = String.raw`^(?!${STATEMENT_WORD} |(?:.* )?${STRAY_WORD} |.*\w\. )`;
/** Words such as `pub`, `export default` and `@Override`, before a keyword. */
const MODIFIERS = String.raw`${NO_STATEMENT}(?:@?\w+ )*@?`;
/** A type and its modifiers, as C, Java and C# put them before a name. */
const TYPE = String.raw`${NO_STATEMENT}(?![\d *&.?[\]])(?:[\w *&.?@[\]\\]|::)+(?<=[ *&])(?<!&& |\w [?.*&] )`;

const ASSIGNED = /^(?:, ?\w+)* ?(?::[^=]+)?[:?]?=(?![=~>])/;
const FUNCTION_VALUE = /^['"]? ?[:=] ?(?:async ?)?(?:function\b|class\b|(?:\([^()]*\)|\w+)(?::[^=]+)? ?=>)/;
const PARAMETERS = /^ ?(?:<[^()]*>)?\(/;
/** As Go writes a field: its type, and then at most a tag or a comment. */
const TYPE_AFTER = /^(?:, \w+)* (?:[\w.*[\]{}]+ ?(?:[`"]|\/[/*]|$)|[*[\]<-]*(?:func|chan|map|struct|interface)\b)/;
const ANYTHING = /(?:)/;

const byScope =
  (grades: Partial<Record<Scope, number>>) =>
  ({ scope }: Surroundings): number =>
    grades[scope()] ?? 0;

const variable = byScope({ top: member, type: member, list: member, unknown: likely, body: local, object: local });
const nestable = ({ scope }: Surroundings): number => (scope() === 'body' ? declaration : definition);
/** In a function's body, that is more often a call with a block. */
const ifImplemented = ({ scope, hasBody }: Surroundings): number =>
  hasBody() ? (scope() === 'body' ? likely : implementation) : 0;

/** The first that applies decides. */
const RULES: readonly Rule[] = [
  [/^# ?define $|^\.macro $|^\((?:define|def\w+) \(?$/, ANYTHING, definition],
  // What an import binds is defined elsewhere.
  [ANYTHING, /^ ?= ?(?:require|import|await import)\b/, key],

  // After a keyword
  [/^def (?:self\.)?$/, /^[?!=]/, signature],
  [pattern`${MODIFIERS}${FUNCTION_WORD} [*&]?(?:\w+[.:])?$`, /^ ?(?:[(<[{:;=#]|do\b|$)/, nestable],
  [/^func \([^()]*\) $/, /^[([]/, definition],
  [/^pub struct $/, /^;/, definition],
  [pattern`${MODIFIERS}${TYPE_WORD} $`, /^ ?;/, key],
  // In C, this may be the type that the function on the next line returns.
  [/^(?:\w+ )*(?:struct|union|enum) $/, /^ ?$/, (around) => (around.hasBody() ? nestable(around) : word)],
  [
    pattern`${MODIFIERS}${TYPE_WORD} (?:[A-Z_]+ |(?:\w+::)+)?$`,
    /^ ?(?:[{(<#[]|:(?!:)|\/[/*]|$|(?:extends|implements|final|where|permits)\b)/,
    nestable,
  ],
  [/\b(?:function\*?|class) $/, /^ ?(?:[({]|extends )/, declaration],
  [pattern`${MODIFIERS}(?:type|newtype|typealias) $`, /^(?: ?[=<[;:]| (?!as |from )[\w*[(])/, nestable],
  [/^(?:template )?using $/, /^ ?=/, variable],
  [/^(?:pub |inline |export |declare )*(?:package|namespace|mod) $/, /^ ?(?:[;{]|\/\/|$)/, declaration],
  [
    /^(?:[cm]|class_)?attr_(?:reader|writer|accessor)\b.*:$|^alias(?:_method)?[ (]:?$|^define\( ?['"]$/,
    ANYTHING,
    member,
  ],

  // C's `typedef int name;`, `} name;`, `void (*name)(int);` and `extern int name;`
  [/^typedef [^(]*(?:\([\w ]*\* ?)?$/, /^ ?(?:[;,[(]|\) ?(?:\(|$))/, definition],
  [/^\} ?(?:\w+,? )?\**$/, /^ ?(?:\[.*\])? ?[;,=]/, member],
  [/^[\w *]+\([\w ]*\* ?$/, /^ ?\) ?(?:\(|$)/, variable],
  [/^extern [^(]*$/, /^ ?[;,[]/, declaration],

  // Variables after a keyword
  [pattern`${MODIFIERS}${VARIABLE_WORD} $`, FUNCTION_VALUE, nestable],
  [pattern`${MODIFIERS}${VARIABLE_WORD} [$@%]?(?:\w+, )*$`, /^ ?(?:[=;,]|:(?!:)|$)/, variable],
  [/^(?:const|let|var) [{[(][^=]*$/, /^ ?[,}\])=]/, local],
  [/^var (?:\w+, )*$/, /^ [\w*[(<]/, variable],
  [/^const $/, /^ [\w.]+ = [^{]/, byScope({ top: likely })],

  // Functions without a keyword
  [pattern`${TYPE}(?:\w+::)*~?$`, PARAMETERS, (around) => (around.hasBody() ? implementation : 0)],
  [pattern`${TYPE}~?$`, PARAMETERS, byScope({ top: declaration, type: signature, unknown: declaration })],
  [/^(?:\*|#|(?:\w+::)+~?)?$/, PARAMETERS, ifImplemented],
  [/^[\w$.]+\.$/, FUNCTION_VALUE, nestable],
  [/^['"#]?$/, FUNCTION_VALUE, byScope({ top: definition, type: member, table: signature, object: declaration })],
  [/^(?:module\.)?exports\.$|\.prototype\.$/, ASSIGNED, signature],

  // Variables after their type
  [/^(?:public|private|protected) [^(=]*$/, /^ ?(?:[;{]|=(?!=))/, member],
  [
    pattern`${TYPE}(?:\w+(?: = \w+)?,[ *]*)*(?:\$|(?:\w+::)+)?$`,
    /^ ?(?:[;[{]|,.*[;,] ?(?:\/[/*]|$)|,$|=(?!=)|[?!]?:(?!:)|[A-Z_]{4,}\b|__)/,
    variable,
  ],

  // Members, which begin their line
  [/^(?:case )?(?:\w+, ?)*$/, /^(?: ?(?:[,=({;]|\/[/*]|$)| [\w*[(<])/, byScope({ list: member })],
  [/^(?:\w+, )*$/, TYPE_AFTER, byScope({ type: member, unknown: likely })],
  [/^$/, /^[?!]?:(?!:)/, byScope({ type: member, list: declaration })],
  [/^$/, /^\??[(<].*(?:[^)]|\w\))$/, byScope({ type: signature })],
  [/^(?:static )?#$/, /^ ?(?:[=;:]|$)/, byScope({ type: member })],
  [/^$/, /^(?: \w+)? = (?:-?\d\w*|"[^"]*"),? ?(?:\/[/*]|$)/, byScope({ unknown: declaration })],
  [/^(?:\w+, ?)*\$?$/, ASSIGNED, byScope({ top: member, type: member, unknown: likely, body: key })],
  // Only a long list of constants goes on for so long with a name to a line.
  [/^$/, /^ ?(?:\/[/*]|$)/, byScope({ unknown: member })],
  [/^$/, /^, ?(?:\/[/*]|$)/, byScope({ unknown: declaration })],
  [/\benum\b[^{}]*\{(?:[^{}]*,)? ?$/, /^ ?[,=}]/, member],
  [/^(?:self\.|this\.|@)$/, ASSIGNED, key],
  [/^['"]?$/, /^['"]?:(?!:)/, byScope({ table: declaration, object: local })],
  [/(?:^|[{,] )['"]?$/, /^['"]?:(?!:)/, key],
];

const OPENS_PROSE = /^(?:\* |--|;|>>>|#(?![a-z[]| ?(?:define|if|include)|$))|\/[/*]| # |["`]./;
/** Most matches are in expressions, to which no rule applies. */
const IN_EXPRESSION = /^(?:if|for|return) |(?:[=+|-]|\w[([]) ?$/;
/** What may come between a function's parameters and its body. */
const TO_BODY = /^\s*(?:[{:]|->|\/[/*]|=> [^{]*;$|(?:const|noexcept|override|final|throws|where|[A-Z_]{4,})\b)/;

/** The grade of the whole word at `[start, end)`. */
export function gradeName(text: SourceText, start: number, end: number): number {
  const line = text.lineUpTo(start);
  if (line === undefined) return word;
  const before = plainCode(line.text);
  if (OPENS_PROSE.test(before)) return mention;
  if (IN_EXPRESSION.test(before)) return word;
  const after = text.restOfLine(end).replace(/\s{2,}|\t/g, ' ');
  let scope: Scope | undefined;
  const around: Surroundings = {
    scope: () => (scope ??= scopeOf(line, text)),
    hasBody: () => text.readOn(end, beginsWithBody) ?? false,
  };
  for (const [left, right, grade] of RULES) {
    if (!right.test(after) || !left.test(before)) continue;
    const found = typeof grade === 'number' ? grade : grade(around);
    if (found > 0) return found;
  }
  return /["`]$/.test(before) ? mention : word;
}

/** Past any parameters. Undefined if the text ends before it tells. */
function beginsWithBody(text: string): boolean | undefined {
  let at = 0;
  if (PARAMETERS.test(text) || /^\s+\(/.test(text)) {
    at = text.indexOf('(') + 1;
    for (let open = 1; open > 0 && at < text.length; at++) open += Number(text[at] === '(') - Number(text[at] === ')');
  }
  const [rest] = /^[^;{]*[;{]/.exec(text.slice(at)) ?? [];
  return rest === undefined ? undefined : TO_BODY.test(rest) && /\{$|^\s*=>/.test(rest) && !/\S\s*\n\r?\n/.test(rest);
}
