import { Command, Option } from 'commander';
import { completeSearch } from '../client/api.ts';
import { connect } from '../client/client.ts';
import { isGuessRefused, questionOf, SYNTAXES, type Syntax } from '../search/choose-query.ts';
import { indented, printResponse } from '../search/print-hits.ts';
import { placeOf, storeOption, urlOption, wholeNumber } from '../terminal/options.ts';

const HELP = `
Plain words are an instant query on a site, and a code query on source files. On any other index, and wherever
the text has fields or operators, it is a query string.

Examples:
  skerry search docs 'restor a bakup'
  skerry search code 'createClient repo:redis'
  skerry search books 'title:whale AND year:>1850'
  skerry search books '{"query": {"match": {"title": "whale"}}, "sort": ["year"]}' --json`;

interface SearchOptions {
  readonly as?: Syntax;
  readonly size?: number;
  readonly json?: boolean;
}

export const searchCommand = new Command('search')
  .description('search an index')
  .argument('<name>', 'an index, an alias, or a pattern such as "logs-*"')
  .argument('<query>', 'words, a query string, or the JSON body of a _search request')
  .addOption(storeOption())
  .addOption(urlOption())
  .addOption(new Option('--as <query>', 'the query that reads the text').choices(SYNTAXES))
  .option('--size <count>', 'how many hits to show (default: 10)', wholeNumber(0))
  .option('--json', "print the API's response")
  .addHelpText('after', HELP)
  .action(async (name: string, text: string, options: SearchOptions) => {
    const client = await connect(placeOf(searchCommand));
    const ask = async (as: Syntax | undefined) => {
      const { body, showsLines } = await questionOf(text, as, client, name);
      const sized = { ...body, ...(options.size !== undefined && { size: options.size }) };
      return { showsLines, response: await completeSearch(client, `/${encodeURIComponent(name)}/_search`, sized) };
    };
    const { response, showsLines } = await ask(options.as).catch((error: Error) => {
      if (options.as === undefined && isGuessRefused(text, error)) return ask('query_string');
      throw error;
    });
    if (options.json) process.stdout.write(indented(response));
    else printResponse(response, showsLines);
  });
