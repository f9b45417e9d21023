/**
 * What a text must hold if a pattern is to match it, in terms of grams. It may let through texts that do not
 * match, and never the reverse, so dropping any part of an `and` is safe.
 */
export type GramQuery =
  | { readonly op: 'all' }
  | { readonly op: 'none' }
  /** Folded code points: a gram index knows trigrams and word grams, and lets any other text through. */
  | { readonly op: 'gram'; readonly text: string }
  /** With `sameLine`, all the grams lie within one line of the match, and so within one block of text. */
  | { readonly op: 'and'; readonly queries: readonly GramQuery[]; readonly sameLine: boolean }
  | { readonly op: 'or'; readonly queries: readonly GramQuery[] };
