import { Command } from 'commander';
import { illegalArgument } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, parseJson, stringifyJson } from '../../base/json.ts';
import { type ClientOptions, completeSearch, connect } from '../client/client.ts';
import { storeOption, urlOption, wholeNumber } from '../terminal/options.ts';
import { printable, printableJson } from '../terminal/printable.ts';

const HELP = `
Examples:
  skerry search books 'title:whale AND year:>1850'
  skerry search books '{"query": {"match": {"title": "whale"}}, "sort": ["year"]}' --json`;

const PREVIEW_LENGTH = 160;

interface SearchOptions extends ClientOptions {
  readonly size?: number;
  readonly json?: boolean;
}

interface Hits {
  readonly total?: { readonly value: number; readonly relation: string };
  readonly hits: readonly { readonly _id: string; readonly _score: Json; readonly _source?: Json }[];
}

export const searchCommand = new Command('search')
  .description('search an index')
  .argument('<name>', 'an index, an alias, or a pattern such as "logs-*"')
  .argument('<query>', 'a query string, or the JSON body of a _search request')
  .addOption(storeOption())
  .addOption(urlOption())
  .option('--size <count>', 'how many hits to show (default: 10)', wholeNumber(0))
  .option('--json', "print the API's response")
  .addHelpText('after', HELP)
  .action(async (name: string, query: string, options: SearchOptions) => {
    const body = { ...bodyOf(query), ...(options.size !== undefined && { size: options.size }) };
    const response = await completeSearch(await connect(options), `/${encodeURIComponent(name)}/_search`, body);
    if (options.json) process.stdout.write(indented(response));
    else printResponse(response);
  });

function bodyOf(query: string): JsonObject {
  // A query string may begin with a brace too, as the range {1 TO 5} does, but no quoted key follows it.
  if (!/^\s*\{\s*("[^"]*"\s*:|\})/.test(query)) return { query: { query_string: { query } } };
  try {
    return parseJson(query) as JsonObject;
  } catch (error) {
    throw illegalArgument(`The query looks like JSON, but is not valid: ${(error as Error).message}`);
  }
}

const indented = (value: Json): string => `${printableJson(stringifyJson(value, 2))}\n`;

function printResponse(response: JsonObject): void {
  const { total, hits } = response.hits as unknown as Hits;
  for (const { _id, _score, _source } of hits) {
    const score = _score === null ? '-' : Number(_score).toFixed(2);
    process.stdout.write(`${score.padStart(6)}  ${printable(_id)}\n`);
    if (_source !== undefined) process.stdout.write(`        ${printable(preview(_source))}\n`);
  }
  for (const section of ['aggregations', 'suggest']) {
    if (isJsonObject(response[section])) process.stdout.write(indented(response[section]));
  }
  if (total)
    process.stderr.write(`${hits.length} of ${total.relation === 'gte' ? 'at least ' : ''}${total.value} hits\n`);
}

function preview(source: Json): string {
  const text = stringifyJson(source);
  return text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH).toWellFormed()}…` : text;
}
