/** The name by which a search prints a hit, and by which `read` finds it again. */
import { CONTROL, shownLine } from './text.ts';

const INDEX_NOTE = / {2}\(index (\S{1,255})\)$/;

/** The id as it is, or as a JSON string if it would not survive being printed and copied. */
export function nameOf(id: string, index?: string): string {
  const isPlain = id === id.trim() && id === shownLine(id) && !id.startsWith('"') && !INDEX_NOTE.test(id);
  return (isPlain ? id : JSON.stringify(id).replace(CONTROL, escaped)) + (index ? `  (index ${index})` : '');
}

const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function readName(name: string): { id: string; index: string | undefined } {
  const note = INDEX_NOTE.exec(name);
  return { id: unquoted(name.slice(0, note?.index)), index: note?.[1] };
}

function unquoted(text: string): string {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
