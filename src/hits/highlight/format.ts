import { trimControls } from '../../../schema/analysis/components/escapes.ts';
import type { Passage } from './highlighter.ts';
import type { HighlightOptions } from './options.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  "'": '&#x27;',
  '/': '&#x2F;',
};

const escapeHtml = (text: string): string => text.replace(/["&<>'/]/g, (char) => ENTITIES[char]);

/** A passage of a longer text is copied, since a slice of a string keeps all of it in memory. */
const LONGEST_SLICED = 2048;

const tagOf = (tags: readonly string[], tag = 0): string => tags[tag % tags.length];

/** Of what `formatPassage` gives, but for escapes. */
export const formattedLength = ({ start, end, marks }: Passage, { preTags, postTags }: HighlightOptions): number =>
  marks.reduce((sum, { tag }) => sum + tagOf(preTags, tag).length + tagOf(postTags, tag).length, end - start);

/** A passage of `text` with tags around its marks. Marks that overlap share one pair. */
export function formatPassage(text: string, passage: Passage, options: HighlightOptions): string {
  const { marks } = passage;
  const piece = (from: number, to: number): string =>
    options.escapesHtml ? escapeHtml(text.slice(from, to)) : text.slice(from, to);
  let formatted = '';
  let written = passage.start;
  for (let at = 0; at < marks.length; ) {
    let { start, end, tag } = marks[at++];
    while (at < marks.length && marks[at].start < end) end = Math.max(end, marks[at++].end);
    end = Math.min(end, passage.end);
    formatted += piece(written, start) + tagOf(options.preTags, tag) + piece(start, end) + tagOf(options.postTags, tag);
    written = end;
  }
  formatted += piece(written, passage.end);
  // Lucene's `fvh` puts a space after each value, which a sentence or a word may take in.
  if (options.type === 'fvh' && passage.end > text.length) formatted += ' ';
  if (text.length > LONGEST_SLICED) formatted = JSON.parse(JSON.stringify(formatted));
  return options.type === 'unified' ? trimControls(formatted) : formatted;
}
