/** A fenced block at any depth of lists and quotes, or a span within a paragraph. */
const CODE = [
  String.raw`^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(?<fence>(?<sign>[\x60~])\k<sign>{2,})(?!\k<sign>)[^\x60\n]*\n[^]*?(?:^[ \t>]*\k<fence>\k<sign>*[ \t]*$|(?![^]))`,
  String.raw`(?<![\x60\\])(?<ticks>\x60+)(?!\x60)(?:[^\n]|\n(?![ \t]*\n))+?(?<!\x60)\k<ticks>(?!\x60)`,
].join('|');

/** Replaces the matches of a pattern that do not begin in code. Its `^` and `$` match at each line. */
export function replaceOutsideCode(
  markdown: string,
  pattern: RegExp,
  replace: (match: string, offset: number) => string,
): string {
  if (!new RegExp(pattern.source, 'm').test(markdown)) return markdown;
  return markdown.replace(new RegExp(`(?<code>${CODE})|${pattern.source}`, 'gm'), (match, ...rest) =>
    rest.at(-1).code === undefined ? replace(match, rest.at(-3)) : match,
  );
}
