/** What one match is worth. A file scores its best for each term, so the gaps leave room for what its path adds or takes. */
export const GRADE = {
  /** A function, a type or a macro, after the keyword that defines it. */
  definition: 100,
  /** A function that only its body shows to be one. A macro's use can look the same. */
  implementation: 98,
  /** A field, an enum member, a constant or a global variable. */
  member: 90,
  /** A method without a body, in an interface or a class. */
  signature: 70,
  /** A prototype, a package clause, or a definition inside a function. The least that `sym:` finds. */
  declaration: 60,
  /** Shaped like a definition, where what it stands in does not confirm that. */
  likely: 32,
  /** A local variable where it is declared, or a key of an object. */
  local: 24,
  /** A name that is assigned to, or given as an argument's. */
  key: 22,
  word: 20,
  /** A whole word in a comment or a string. */
  mention: 16,
  /** A part of a word. */
  part: 12,
  /** In the path alone. */
  path: 11,
} as const;
