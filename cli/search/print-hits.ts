/** A search's response, for a terminal. */
import { isJsonObject, type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { printable, printableJson } from '../terminal/printable.ts';

const PREVIEW_LENGTH = 160;

interface Line {
  readonly number: number;
  readonly text: string;
}

interface Hit {
  readonly _id: string;
  readonly _score: Json;
  readonly _source?: Json;
  readonly matching_lines?: Record<string, { readonly lines: readonly Line[]; readonly best?: Line }>;
}

interface Hits {
  readonly total?: { readonly value: number; readonly relation: string };
  readonly hits: readonly Hit[];
}

export const indented = (value: Json): string => `${printableJson(stringifyJson(value, 2))}\n`;

/** `showsLines` puts a hit's matching lines in place of the start of its source. */
export function printResponse(response: JsonObject, showsLines: boolean): void {
  const { total, hits } = response.hits as unknown as Hits;
  for (const hit of hits) {
    const score = hit._score === null ? '-' : Number(hit._score).toFixed(2);
    process.stdout.write(`${score.padStart(6)}  ${printable(hit._id)}\n`);
    for (const line of showsLines ? linesOf(hit) : previewOf(hit)) process.stdout.write(`        ${printable(line)}\n`);
  }
  for (const section of ['aggregations', 'suggest']) {
    if (isJsonObject(response[section])) process.stdout.write(indented(response[section]));
  }
  const { instant } = response;
  if (isJsonObject(instant) && instant.typos) process.stderr.write('Typos were allowed.\n');
  if (isJsonObject(instant) && instant.missing_words) process.stderr.write('Hits may lack some of the words.\n');
  if (total)
    process.stderr.write(`${hits.length} of ${total.relation === 'gte' ? 'at least ' : ''}${total.value} hits\n`);
}

const linesOf = ({ matching_lines = {} }: Hit): string[] =>
  Object.values(matching_lines)
    .flatMap(({ lines, best }) =>
      best && lines.every(({ number }) => number < best.number) ? [...lines, best] : lines,
    )
    .map(({ number, text }) => `${number}: ${text.trim()}`);

function previewOf({ _source }: Hit): string[] {
  if (_source === undefined) return [];
  const text = stringifyJson(_source);
  return [text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH).toWellFormed()}…` : text];
}
