/** What a line stands in, as told by the nearest line above it that is indented less. */
import { plainCode } from './plain-code.ts';
import type { Line, SourceText } from './source-text.ts';

export type Scope =
  /** A file, a namespace or a module. */
  | 'top'
  /** A struct, a class or an interface. */
  | 'type'
  /** An enum, or one of Go's `const (`, `var (` and `type (`. */
  | 'list'
  /** An object literal that is a module's variable or export, as JavaScript writes an enum. */
  | 'table'
  /** Any other object literal. */
  | 'object'
  /** A function's body, a call's arguments or another literal. */
  | 'body'
  /** It opened too far above to be seen. */
  | 'unknown';

/** Comments, preprocessor lines and labels are often set further left than what they stand in. */
const PASSED_OVER = /^(?:\/[/*]|\*|#|(?:public|private|protected)\b[\w ]*:|(?!else|try|except|finally)\w+:$)/;
/** The last line of a head that has several. */
const END_OF_HEAD = /^(?:\{|where\b|[>)][^;]*[{:]$)/;
const COMMENT = / (?:\/[/*]|# ).*/;

const OPENERS: readonly (readonly [RegExp, Scope])[] = [
  [/^(?:const|var|type) \($|^(?:\w+ )*enum\b[^(=;*]*$/, 'list'],
  [/^(?:[\w@]+ )*(?:class|interface|trait|impl|object|record|protocol|extension|message) [^=]/, 'type'],
  [/^(?:\w+ )*(?:struct|union)\b[^(=;*]*$|\b(?:struct|interface) ?\{$|(?:=|return) class\b|\btype \w+ = .*\{$/, 'type'],
  [/^(?:\w+ )*(?:namespace|module|mod)(?: [\w{0]|$)|^extern 0|^declare |^\w+! \{$/, 'top'],
  [/(?:[=(:,]|\breturn|\bdefault) ?\{$/, 'object'],
];
/** Scripts define things under conditions. */
const CONDITION = /^(?:if|elif|else|try|except)\b.*(?::|then)$/;
const TABLE = /^(?:const|let|var|export|exports|module)\b(?!.*\b(?:type|class) ).*(?:=|default|freeze\() ?\{$/;

export function scopeOf(line: Line, text: SourceText): Scope {
  if (line.indent === 0) return 'top';
  let opener: Line | undefined = line;
  for (let mostIndent = line.indent - 1; ; ) {
    opener = text.lineAbove(opener, mostIndent, line.start);
    if (opener === undefined) return 'unknown';
    if (END_OF_HEAD.test(opener.text)) mostIndent = opener.indent;
    else if (!PASSED_OVER.test(opener.text)) break;
  }
  const head = plainCode(opener.text).replace(COMMENT, '').trimEnd();
  if (opener.indent === 0 && CONDITION.test(head)) return 'top';
  if (opener.indent === 0 && TABLE.test(head)) return 'table';
  return OPENERS.find(([pattern]) => pattern.test(head))?.[1] ?? 'body';
}
