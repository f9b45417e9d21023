/** The plain text of answers, which an agent pays for by the token. */

/** Of what an answer shows, beside its heading and its cursor. Some 4,000 tokens. */
export const ANSWER_CHARACTERS = 16_000;

/** All but the tab. One that broke a line could pass a document's text off as the answer's own. */
export const CONTROL = /[^\P{Cc}\t]|[\u2028\u2029]/gu;

/** A line of a file. A carriage return at its end belongs to the line break. */
export const shownLine = (text: string): string => text.replace(/\r$/, '').replace(CONTROL, '\ufffd');

export const startOf = (text: string, length: number): string => text.slice(0, length).replace(/\p{Cs}$/u, '');

/** Prose on one line, ending in an ellipsis if it is cut. */
export function oneLine(text: string, length: number): string {
  const start = startOf(text, length).replace(/\s+/g, ' ').trim();
  return shownLine(start) + (text.length > length ? '…' : '');
}

export const cutNote = (length: number): string => ` [cut from a line of ${length} characters]`;

const MOST_NAMES = 20;

export function listOfNames(names: readonly string[]): string {
  const rest = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return names.slice(0, MOST_NAMES).join(', ') + rest;
}
