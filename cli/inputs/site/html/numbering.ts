/** Section numbers, which nobody searches for. A version or a year at the start of a heading is not one. */

const DIVISION = 'Chapter|Part|Appendix|Section|Kapitel|Anhang|Chapitre|Annexe|Capítulo|Capitolo|Глава';
const DOTTED = new RegExp(
  String.raw`^(?:(?:${DIVISION}) (?:[\d.]*\d|[A-Z]|[IVXL]+)[.:]|\d{1,3}(?:\.\d+)*\.|[A-Z](?:\.\d+)+\.) (?=\S)`,
);
const BARE = /^((?:\d{1,2}|[A-Z](?=\.))(?:\.\d{1,2})*) (?=\p{L})/u;

/** "5.4.5. Foreign Keys" and "Chapter 9. Functions". */
export const withoutNumber = (heading: string): string => heading.replace(DOTTED, '');

/** Whether an outline goes from one number to the other, as from 2.3 to 2.3.1, 2.4 or 3. */
function isNext(before: readonly number[], after: readonly number[]): boolean {
  const last = after.length - 1;
  return after.every((step, at) => step === (at < last ? before[at] : (before[at] ?? 0) + 1));
}

/** Without a final dot, as in "2.3 Arrays", only the page's other headings can show that a number counts sections. */
export function withoutNumbers(headings: readonly string[]): string[] {
  const numbers = headings
    .flatMap((heading) => BARE.exec(heading)?.[1] ?? [])
    .map((text) => text.split('.').map((step) => Number(step) || step.charCodeAt(0)));
  const steps = numbers.slice(1).filter((number, at) => isNext(numbers[at], number)).length;
  const isOutline = steps >= 2 && steps >= numbers.length / 2 && numbers.some((number) => number.length > 1);
  return headings.map((heading) => withoutNumber(isOutline ? heading.replace(BARE, '') : heading));
}
