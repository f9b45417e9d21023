/** `skerry grep`. Whatever this imports is loaded by every search, so it imports nothing heavy. */
import { illegalArgument } from '../../base/errors.ts';
import { CONTENT_GRAMS } from '../../base/index-kinds.ts';
import type { Client } from '../client/api.ts';
import { chosenUrl, remoteClient } from '../client/network.ts';
import { reportFailure } from '../terminal/failure.ts';
import { note } from '../terminal/output.ts';
import type { CommandLine } from './arguments/command-line.ts';
import { type GrepOptions, readOptions } from './arguments/options.ts';
import { isSourceFile } from './files/file.ts';
import { FILE_TYPES } from './files/file-types.ts';
import { type Layout, likelyLayout, readLayout } from './files/layout.ts';
import { EVERY_FILE, type FileChoice, select } from './files/selection.ts';
import { withOlderServer } from './older-server.ts';
import { questionOf } from './question.ts';
import { Report } from './report.ts';
import { GrepSearch } from './search.ts';

/** To a script, 1 means that nothing matched. */
const EXIT = { found: 0, notFound: 1, error: 2 } as const;

export async function runGrep(line: CommandLine, openStore: (location: string) => Promise<Client>): Promise<void> {
  try {
    line.check();
    if (line.has('type-list')) return await write(FILE_TYPES);
    const options = readOptions(line);
    const store = line.value('store');
    const url = chosenUrl({ url: line.value('url'), store });
    const client =
      url === undefined
        ? await openStore(store ?? process.env.SKERRY_STORE ?? '.skerry')
        : withOlderServer(remoteClient(url, { onlyReads: true }));
    process.exitCode = await grep(options, client, write);
  } catch (error) {
    reportFailure(error, EXIT.error);
  }
}

/** Prints the results as they come, and resolves to the exit status. */
export async function grep(
  options: GrepOptions,
  client: Client,
  print: (text: string) => Promise<void>,
): Promise<number> {
  const search = new GrepSearch(client, options.name);
  const layout = (await guessLayout(search, options)) ?? (await readLayout(client, options.name, options));
  if (options.maxCount === 0) return EXIT.notFound;

  const question = questionOf(options, layout);
  const report = new Report(options, question);
  const unseen = new Set(namedPlaces(options.choice, layout));
  for await (const page of search.pages(question)) {
    const text = report.take(page);
    if (options.isQuiet && report.results > 0) return EXIT.found;
    for (const place of unseen) if (place.has(page.file)) unseen.delete(place);
    await print(text);
    if (report.isCutShort) break;
  }
  await print(report.finish());
  if (report.isCutShort) note(`skerry: there are more results than --max-results ${options.maxResults} allows`);

  const missing: string[] = [];
  for (const { description, choice } of unseen)
    if (!(await hasFiles(search, choice, layout))) missing.push(description);
  if (missing.length > 0) throw illegalArgument(`[${options.name}] has no ${missing.join(', and no ')}`);
  return report.results > 0 ? EXIT.found : EXIT.notFound;
}

/** Searches as if the index were a source tree. If the hits show that it is, no request for its fields is needed. */
async function guessLayout(search: GrepSearch, options: GrepOptions): Promise<Layout | undefined> {
  if (options.field !== undefined || options.pathField !== undefined || options.pattern === undefined) return undefined;
  const layout = likelyLayout({});
  // Without these grams the search fails, where it would otherwise scan a field that nobody asked for.
  const guarded = questionOf(options, layout, { ngram_field: CONTENT_GRAMS });
  const { hits = [], indexes = 0 } = (await search.attempt(questionOf(options, layout), guarded)) ?? {};
  const isConfirmed = indexes === 1 && hits.length > 0 && hits.every(isSourceFile);
  return isConfirmed ? layout : undefined;
}

/** The paths and repositories that were named. One that does not exist is a mistake, and not a lack of matches. */
function namedPlaces({ paths, repositories }: FileChoice, layout: Layout) {
  return [
    ...paths.map((path) => {
      const choice = { ...EVERY_FILE, paths: [path] };
      return { description: `file or folder '${path}'`, choice, has: select(choice, layout).has };
    }),
    ...repositories.map((name) => ({
      description: `repository '${name}'`,
      choice: { ...EVERY_FILE, repositories: [name] },
      has: ({ repository }: { repository: string }) => repository === name || repositories.length === 1,
    })),
  ];
}

async function hasFiles(search: GrepSearch, choice: FileChoice, layout: Layout): Promise<boolean> {
  const anyFile = { query: { match_all: {} }, mostFiles: 1, mostLines: 1, needsEveryMatch: false };
  const { done } = await search.pages({ ...anyFile, layout, selection: select(choice, layout) }).next();
  return !done;
}

/** Waits for a slow reader, so that output does not pile up in memory. */
async function write(text: string): Promise<void> {
  if (text !== '' && !process.stdout.write(text)) await new Promise((resolve) => process.stdout.once('drain', resolve));
}
