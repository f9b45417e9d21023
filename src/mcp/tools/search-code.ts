import { illegalArgument } from '../../../base/errors.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { answerPage, type ChosenIndexes } from '../answers/paged-search.ts';
import { ANSWER_CHARACTERS, cutNote, listOfNames, shownLine } from '../answers/text.ts';
import { indexesToSearch, kindOf, namesOf } from './indexes.ts';
import { CURSOR, defineTool, optionalText, requiredText, wholeNumber } from './tool.ts';

interface Line {
  readonly number: number;
  readonly text: string;
  /** Empty for a line of context. */
  readonly matches: readonly unknown[];
  readonly cut?: { readonly length: number };
}

interface FileHit {
  readonly matching_lines?: {
    readonly content?: {
      readonly lines: readonly Line[];
      readonly best?: Line;
      readonly next?: { readonly from_line: number };
    };
  };
}

const LONGEST_LINE = 240;

const DESCRIPTION = `Search source code. Gives the best files first, those that define a name before those that use it, each as its name and its first matching lines.
A word is a literal, "two words" a phrase, and /re+gex/ a regex within one line. A file must have every term, unless they are joined by or. Parentheses group, and -term excludes. Case counts only in a term with a capital, or under case:yes.
Filters: repo:REGEX, file:REGEX, lang:NAME, and sym:NAME for where a symbol is defined.
Example: NewHead lang:go -file:_test`;

export const searchCode = defineTool({
  name: 'search_code',
  title: 'Search code',
  description: DESCRIPTION,
  parameters: {
    query: requiredText('Terms and filters. Put code that has spaces in double quotes.'),
    index: optionalText('An index, or several with commas or *. By default, all that hold code.'),
    limit: wholeNumber('Files in one answer.', { minimum: 1, maximum: 50, default: 10 }),
    max_lines: wholeNumber('Matching lines for each file.', { minimum: 1, maximum: 200, default: 5 }),
    context: wholeNumber('Lines to show around each match.', { minimum: 0, maximum: 10, default: 0 }),
    from_line: wholeNumber('Show no matches before this line.', { minimum: 1, default: 1 }),
    cursor: CURSOR,
  },
  answer(input, context) {
    const { query, index, max_lines, from_line } = input;
    const listing = { max_lines, from_line, context: input.context, max_line_length: LONGEST_LINE, best: true };
    return answerPage<FileHit>(
      {
        input,
        noun: 'Files',
        chooseIndexes: () => codeIndexes(index, context),
        body: () => ({ query: { code: { query } }, _source: false, matching_lines: listing }),
        show: showLines,
        remarks: (_response, hits) =>
          hits.some((hit) => showLines(hit).some((line) => line.startsWith(MORE)))
            ? ['For the rest of one file, narrow the query with file: and set [from_line] or [max_lines].']
            : [],
      },
      context,
    );
  },
});

async function codeIndexes(expression: string | undefined, context: RequestContext): Promise<ChosenIndexes> {
  const chosen = await indexesToSearch(expression, 'code', context);
  const others = chosen.targets.filter((target) => kindOf(target, context) !== 'code');
  if (others.length === 0) return chosen;
  throw illegalArgument(
    `There is no source code in ${listOfNames(namesOf(others))}. Use search_documents, or leave [index] out.`,
  );
}

const MORE = '[not shown: any matches from line';

/** As grep prints them: `12:` for a match, and `13-` for context. */
function showLines({ matching_lines }: FileHit): string[] {
  const { lines = [], best, next } = matching_lines?.content ?? {};
  const shown: string[] = [];
  const cutAt = (number: number): string[] => [
    ...shown,
    `${MORE} ${number} on]`,
    ...(best && best.number >= number ? [`[the best of them:] ${showLine(best)}`] : []),
  ];
  let room = ANSWER_CHARACTERS;
  for (const line of lines) {
    const text = showLine(line);
    room -= text.length + 1;
    if (room < 0) return cutAt(line.number);
    shown.push(text);
  }
  return next ? cutAt(next.from_line) : shown;
}

const showLine = ({ number, text, matches, cut }: Line): string =>
  `${number}${matches.length > 0 ? ':' : '-'}${shownLine(text)}${cut ? cutNote(cut.length) : ''}`;
