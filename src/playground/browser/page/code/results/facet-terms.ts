/** Ticked values as terms of the query line: `lang:go`, `repo:^api$`, or `(lang:go or lang:c)` for several. */

import { languageNamed } from '../../../../../../base/languages.ts';
import { regexLiteral } from '../../../../../../base/regex-literal.ts';
import { type Clause, parseCodeQuery } from '../../../../../dsl/code/syntax.ts';

export type FacetKey = 'repo' | 'lang';

interface Tick {
  readonly values: readonly string[];
  readonly start: number;
  readonly end: number;
}

export function tickedIn(line: string, key: FacetKey): string[] {
  const values = ticksIn(line, key).flatMap(({ values }) => values);
  return key === 'lang' ? values.map((value) => languageNamed(value)?.name ?? value) : values;
}

/** The line with these values in place of the facet's present ones. The rest of it stays as it was typed. */
export function withTicked(line: string, key: FacetKey, values: readonly string[]): string {
  const without = (text: string, { start, end }: Tick) => text.slice(0, start) + text.slice(end).trimStart();
  const rest = ticksIn(line, key).reduceRight(without, line).trim();
  if (values.length === 0) return rest;
  // A filter binds more tightly than `or`, and a bracket would join a word such as `open(`.
  const lines = [rest, `(${rest})`, `( ${rest} )`].map((start) => `${start} ${written(key, values)}`.trim());
  return lines.find((candidate) => ticksIn(candidate, key).length > 0) ?? lines[0];
}

/** Only what narrows the whole line and is written as a tick would write it. Any other filter is the user's own. */
function ticksIn(line: string, key: FacetKey): Tick[] {
  return conjunctsOf(line).flatMap((clause) => {
    const choices = clause.type === 'or' ? clause.clauses : [clause];
    const terms = choices.flatMap((choice) => (choice.type === 'term' && choice.target === key ? [choice] : []));
    if (terms.length < choices.length) return [];
    const values = terms.map(({ text }) => (key === 'repo' ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text));
    const text = written(key, values);
    const start = line.lastIndexOf(text, terms[0].position);
    const end = start + text.length;
    const standsAlone = !/\S/.test(line.charAt(start - 1) + line.charAt(end));
    return start >= 0 && end > terms[0].position && standsAlone ? [{ values, start, end }] : [];
  });
}

function conjunctsOf(line: string): readonly Clause[] {
  try {
    const { clause } = parseCodeQuery(line);
    return clause.type === 'and' ? clause.clauses : [clause];
  } catch {
    return []; // The server names the mistake.
  }
}

function written(key: FacetKey, values: readonly string[]): string {
  const terms = values.map((value) => {
    const text = key === 'repo' ? `^${regexLiteral(value)}$` : value;
    return `${key}:${/[\s"()]/.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text}`;
  });
  return terms.length > 1 ? `(${terms.join(' or ')})` : terms[0];
}
