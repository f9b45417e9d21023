import { illegalArgument } from '../../../base/errors.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import { answerPage, type ChosenIndexes } from '../answers/paged-search.ts';
import { listOfNames, oneLine } from '../answers/text.ts';
import { indexesToSearch, namesOf, textFieldsOf } from './indexes.ts';
import { CURSOR, defineTool, optionalText, requiredText, wholeNumber } from './tool.ts';

interface DocumentHit {
  readonly _source?: JsonObject;
  readonly highlight?: Record<string, readonly string[]>;
}

/** The fields that say what a document is. */
const TITLES = ['title', 'heading', 'name'];
const LONGEST_TITLE = 200;
const LONGEST_URL = 1000;
const SNIPPET_CHARACTERS = 200;
const SNIPPETS = 2;
const MOST_SNIPPET_FIELDS = 20;

export const searchDocuments = defineTool({
  name: 'search_documents',
  title: 'Search documents',
  description:
    'Search documentation and other text. Gives the best documents first, each as its name, title, address and snippets. Write plain words or a question: there is no syntax, and typos are forgiven.',
  parameters: {
    query: requiredText('Words or a question.'),
    index: optionalText('An index, or several with commas or *. Needed only if more than one holds documents.'),
    limit: wholeNumber('Documents in one answer.', { minimum: 1, maximum: 50, default: 10 }),
    cursor: CURSOR,
  },
  answer: (input, context) =>
    answerPage<DocumentHit>(
      {
        input,
        noun: 'Documents',
        chooseIndexes: () => documentIndexes(input.index, context),
        body: (targets) => ({
          query: { instant: { query: input.query } },
          _source: [...TITLES, 'url'],
          highlight: snippetsOf(targets),
        }),
        show: showDocument,
        remarks: ({ instant }, hits) => (isJsonObject(instant) && hits.length > 0 ? looseness(instant) : []),
      },
      context,
    ),
});

/** A manual and a catalogue have nothing in common to be ranked by, so the agent has to choose. */
async function documentIndexes(expression: string | undefined, context: RequestContext): Promise<ChosenIndexes> {
  const chosen = await indexesToSearch(expression, 'documents', context);
  if (expression !== undefined || chosen.targets.length === 1) return chosen;
  throw illegalArgument(
    `Several indexes hold documents: ${listOfNames(namesOf(chosen.targets))}. Name one in [index].`,
  );
}

function snippetsOf(targets: readonly Target[]): JsonObject {
  const names = new Set(targets.flatMap(({ snapshot }) => textFieldsOf(snapshot.schema)));
  const others = [...names].filter((name) => ![...TITLES, 'url', 'content'].includes(name));
  return {
    pre_tags: [''],
    post_tags: [''],
    fragment_size: SNIPPET_CHARACTERS,
    number_of_fragments: SNIPPETS,
    fields: {
      content: { no_match_size: SNIPPET_CHARACTERS },
      ...Object.fromEntries(others.slice(0, MOST_SNIPPET_FIELDS).map((name) => [name, {}])),
    },
  };
}

function showDocument({ _source = {}, highlight = {} }: DocumentHit): string[] {
  const titles = new Set(TITLES.map((field) => _source[field]).filter((title) => typeof title === 'string'));
  const snippets = Object.entries(highlight).flatMap(([field, fragments]) =>
    fragments.map((fragment) => `${field === 'content' ? '' : `${field}: `}${fragment}`),
  );
  const lines = [
    [...titles].map((title) => oneLine(title, LONGEST_TITLE)).join(' > '),
    typeof _source.url === 'string' ? oneLine(_source.url, LONGEST_URL) : '',
    ...snippets.slice(0, SNIPPETS).map((snippet) => oneLine(snippet, 2 * SNIPPET_CHARACTERS)),
  ];
  return lines.filter((line) => line !== '').map((line) => `  ${line}`);
}

const looseness = ({ typos, missing_words }: JsonObject): string[] => [
  ...(typos ? ['A word was not found as written, so similar ones were matched.'] : []),
  ...(missing_words ? ['These may lack some of the words.'] : []),
];
