/** Takes out of a line what would make every rule about it complicated. */

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/g;
const INNER_COMMENT = /\/\*.*?\*\//g;
const ANNOTATION = /@\w+\([^()]*\)|\b__\w+ ?\(\(.*?\)\)|\[\[\w+\]\]|^\[\w+\] /g;
/** Rust's `pub(crate)`, and macros such as `API(int)`. */
const QUALIFIED_WORD = /\b(pub|[A-Z_]{3,})\([\w *:]*\)(?= )/g;
const TYPE_ARGUMENTS = /<[^<>=;]*>/g;
const DEEPEST_TYPE = 4;

/** Each string becomes a 0, and each run of space one space. Closed comments, annotations and type arguments go. */
export function plainCode(text: string): string {
  let code = text;
  if (/["'`/]/.test(code)) code = code.replace(STRING, '0').replace(INNER_COMMENT, ' ');
  if (/[([]/.test(code)) code = code.replace(ANNOTATION, '').replace(QUALIFIED_WORD, '$1');
  for (let depth = 0; depth < DEEPEST_TYPE && code.includes('>'); depth++) code = code.replace(TYPE_ARGUMENTS, '');
  return code.replace(/\s{2,}|\t/g, ' ').trimStart();
}
