/** Unicode keeps these two for a program's own use. At worst, a document that has them gets a stray mark. */
export const OPEN = '\ufdd0';
export const CLOSE = '\ufdd1';

/** Options for `highlight`: the tags that `marked` reads, and a bound on the work that one huge text can cause. */
export const HIGHLIGHTING = { pre_tags: [OPEN], post_tags: [CLOSE], max_analyzed_offset: 500_000 };
