import { Command, InvalidArgumentError, Option } from 'commander';
import { illegalArgument } from '../../base/errors.ts';
import { type JsonObject, parseJson } from '../../base/json.ts';
import { GRACE_FORM, parseGrace } from '../../indexer/upkeep/retention.ts';
import { note, print } from '../terminal/output.ts';

/** Whoever holds a tenant key can try secrets against it at leisure. */
const SHORTEST_SAFE_SECRET = 32;

const HELP = `
The key is signed with SKERRY_SEARCH_KEY, which must be in the environment.

Example:
  skerry key 'orders-*={"term":{"customer":"c42"}}' help --expires 15m`;

function seconds(text: string): number {
  const ms = parseGrace(text);
  if (!ms) throw new InvalidArgumentError(`It must be ${GRACE_FORM}, and above 0.`);
  return ms / 1000;
}

function parseGrants(written: readonly string[]): Record<string, { filter?: JsonObject }> {
  const grants = new Map<string, { filter?: JsonObject }>();
  for (const text of written) {
    const [, glob, filter] = /^([^=]*)(?:=(.*))?$/s.exec(text) as RegExpExecArray;
    if (grants.has(glob)) throw illegalArgument(`[${glob}] is named twice. Join its filters with "bool".`);
    try {
      grants.set(glob, filter === undefined ? {} : { filter: parseJson(filter) as JsonObject });
    } catch (error) {
      throw illegalArgument(`The filter for [${glob}] is not JSON: ${(error as Error).message}`);
    }
  }
  return Object.fromEntries(grants);
}

export const keyCommand = new Command('key')
  .description('make a tenant key, which reads only some indexes and documents')
  .argument('<grants...>', 'each the name or glob of an index, with =FILTER if only some documents may be read')
  .addOption(new Option('--expires <duration>', 'how long the key lasts').argParser(seconds).default(3600, '1h'))
  .addHelpText('after', HELP)
  .action(async (grants: string[], { expires }: { expires: number }) => {
    const searchKey = process.env.SKERRY_SEARCH_KEY?.trim();
    if (!searchKey) throw illegalArgument("Set SKERRY_SEARCH_KEY to the server's search key, which signs tenant keys.");
    const { createTenantKey } = await import('../../src/keys.ts');
    print(await createTenantKey({ searchKey, indexes: parseGrants(grants), expiresInSeconds: expires }));
    if (searchKey.length < SHORTEST_SAFE_SECRET) {
      note(
        `SKERRY_SEARCH_KEY is short enough to be guessed from this key. Use ${SHORTEST_SAFE_SECRET} random characters or more.`,
      );
    }
  });
