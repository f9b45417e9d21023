import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { CONTENT_GRAMS } from '../../../base/index-kinds.ts';
import { isJsonObject } from '../../../base/json.ts';
import { findDocuments } from '../../../indexer/build/documents.ts';
import type { Segment } from '../../../segments/segment.ts';
import { getDocuments } from '../../documents/get.ts';
import { columnValues, LinedValue } from '../../hits/lines/lined-value.ts';
import { openSegments } from '../../request/open-segments.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import { documentText } from '../answers/document-text.ts';
import { nameOf, readName } from '../answers/names.ts';
import { ANSWER_CHARACTERS, cutNote, listOfNames, shownLine, startOf } from '../answers/text.ts';
import { kindOf, namedIndexes, namesOf } from './indexes.ts';
import { defineTool, optionalText, requiredText, wholeNumber } from './tool.ts';

interface Place {
  readonly target: Target;
  readonly segment: Segment;
  readonly row: number;
}

/** Where few lines are asked for, each may have its share of the answer instead. */
const LONGEST_LINE = 500;
/** Looking in an index opens all its segments. */
const MOST_INDEXES = 20;

export const read = defineTool({
  name: 'read',
  title: 'Read a file or document',
  description: 'Read numbered lines of a file or a document that a search has found.',
  parameters: {
    name: requiredText('As the search printed it, such as src/main.go or repository:src/main.go.'),
    index: optionalText('Needed only if several indexes have this name.'),
    from_line: wholeNumber('The first line.', { minimum: 1, default: 1 }),
    max_lines: wholeNumber('How many lines.', { minimum: 1, maximum: 1000, default: 200 }),
  },
  async answer({ name, index, from_line, max_lines }, context) {
    const { id, index: printedIndex } = readName(name);
    const place = await locate(id, index ?? printedIndex, context);
    const text = await linesOf(id, place, context);
    const lastLine = (await text.chunk(text.sources.length - 1)).pastLastLine - 1;
    const subject = `${nameOf(id)} in ${place.target.snapshot.name}`;
    if (lastLine === 0) return `${subject} is empty.`;
    if (from_line > lastLine)
      throw illegalArgument(`[from_line] is ${from_line}, but ${subject} ends at line ${lastLine}.`);

    const lines = await numberedLines(text, from_line, Math.min(max_lines, lastLine - from_line + 1), context);
    const next = from_line + lines.length;
    const ending = next <= lastLine ? [`For more, repeat the call with from_line: ${next}`] : [];
    return [`Lines ${from_line}-${next - 1} of ${lastLine} of ${subject}`, ...lines, ...ending].join('\n');
  },
});

async function locate(id: string, expression: string | undefined, context: RequestContext): Promise<Place> {
  const targets = await namedIndexes(expression, context);
  if (targets.length > MOST_INDEXES) {
    throw illegalArgument(
      `There are ${targets.length} indexes to look in. Name the one that the search gave in [index].`,
    );
  }
  const lookIn = async (target: Target): Promise<Place[]> => {
    const segments = await openSegments(target.snapshot, target.snapshot.manifest.segments, context);
    context.budget.spend(segments.length * COST.hit);
    const found = (await findDocuments(segments, [id])).get(id);
    return found ? [{ target, segment: segments[found.segment], row: found.row }] : [];
  };
  const places = (await Promise.all(targets.map(lookIn))).flat();
  if (places.length === 1) return places[0];
  const holders = namesOf(places.map(({ target }) => target));
  throw illegalArgument(
    places.length > 1
      ? `${listOfNames(holders)} each have [${nameOf(id)}]. Name one of them in [index].`
      : `There is no [${nameOf(id)}] in ${listOfNames(namesOf(targets))}. Give the name just as a search printed it, with any repository before it and no line number. search_code finds a file by file:NAME.`,
  );
}

async function linesOf(id: string, place: Place, context: RequestContext): Promise<LinedValue> {
  const isFile = kindOf(place.target, context) === 'code';
  const inBlocks = isFile && (await rawContent(place));
  if (inBlocks) return inBlocks;
  const [{ _source: source }] = await getDocuments(place.target.snapshot, [{ id }], context);
  if (!isJsonObject(source))
    throw illegalArgument(`[${place.target.snapshot.name}] keeps no _source, so there is nothing to read.`);
  const text = isFile && typeof source.content === 'string' ? source.content : documentText(source, context.budget);
  // As text, as bytes, and as the places of its lines.
  context.memory.claim(text.length * 4);
  return LinedValue.ofText(text, context.budget);
}

/** Reads only the blocks that are asked for, however large the file is. Undefined unless it has one such value. */
async function rawContent({ segment, row }: Place): Promise<LinedValue | undefined> {
  const column = row >= segment.gramsFrom(CONTENT_GRAMS) && segment.texts(CONTENT_GRAMS);
  if (!column) return undefined;
  const values = columnValues(column, row, Bitset.full(column.blockCount));
  const [first, second] = [await values.next(), await values.next()];
  return !first.done && second.done ? first.value : undefined;
}

/** As many of them as fit an answer, and at least one. */
async function numberedLines(
  text: LinedValue,
  first: number,
  count: number,
  { budget }: RequestContext,
): Promise<string[]> {
  const longest = Math.max(LONGEST_LINE, Math.floor(ANSWER_CHARACTERS / count));
  const lines: string[] = [];
  let room = ANSWER_CHARACTERS;
  for (let number = first; number < first + count; number++) {
    const whole = (await text.line(number)) ?? '';
    const line = `${number}:${shownLine(startOf(whole, longest))}${whole.length > longest ? cutNote(whole.length) : ''}`;
    budget.spend(COST.jsonObject + whole.length * COST.filledItem + line.length * COST.character);
    room -= line.length + 1;
    if (room < 0 && lines.length > 0) break;
    lines.push(line);
    // Each line of a generated file may be megabytes.
    if (whole.length > ANSWER_CHARACTERS && budget.exhausted) break;
  }
  return lines;
}
