/** What one match is worth. A file scores its best for each term, so the gaps leave room for what its path adds or takes. */
export const GRADE = {
  /** A function with its body, a type or a macro. */
  definition: 100,
  /** A field, an enum member, a constant or a global variable. */
  member: 90,
  /** A prototype, a forward declaration or a package clause: it names what is defined elsewhere. */
  declaration: 60,
  /** A local variable, a key of an object, or an assignment to an attribute. */
  local: 26,
  word: 20,
  /** A whole word in a comment or a string. */
  mention: 16,
  /** A part of a word. */
  part: 12,
  /** In the path alone. */
  path: 11,
} as const;
