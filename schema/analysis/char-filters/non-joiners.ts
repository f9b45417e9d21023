import type { CharFilter } from '../components/components.ts';
import { EditedText } from '../components/edited-text.ts';

/** Persian writes a zero-width non-joiner between a word and its affixes. A space in its place moves no offset. */
export const nonJoinersAsSpaces: CharFilter = {
  normalizes: false,
  apply: (text) => new EditedText(text.replaceAll('\u200c', ' ')),
};
