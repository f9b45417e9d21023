/**
 * One page of a search. A cursor is a signed token that names the commits which the first page read, so later pages
 * neither skip nor repeat a hit while the index changes. It also carries the continuation of an unfinished search.
 */
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import { openPinnedCommits, type PinnedCommit, pinCommits } from '../../request/pinned-commits.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import { openPointInTime } from '../../search/point-in-time.ts';
import { search } from '../../search/search.ts';
import { readToken, signToken } from '../../search/tokens/signed-token.ts';
import { nameOf } from './names.ts';
import { ANSWER_CHARACTERS, listOfNames } from './text.ts';

export interface ChosenIndexes {
  /** As a URL would name them. */
  readonly expression: string;
  readonly targets: readonly Target[];
}

export interface PagedSearch<Hit> {
  /** The tool's arguments. A cursor is good only with the same ones. */
  readonly input: { readonly limit: number; readonly cursor?: string };
  /** What the hits are, with a capital. */
  readonly noun: string;
  chooseIndexes(): Promise<ChosenIndexes>;
  body(targets: readonly Target[]): JsonObject;
  /** The lines under a hit's name, within `ANSWER_CHARACTERS`. */
  show(hit: Hit): string[];
  /** What to say of the whole page. */
  remarks(response: JsonObject, hits: readonly Hit[]): string[];
}

interface Position {
  readonly expression: string;
  readonly commits: readonly PinnedCommit[];
  readonly from: number;
  readonly continuation?: string;
}

interface Found<Hit> {
  readonly total: { readonly value: number; readonly relation: string };
  readonly hits: readonly (Hit & { readonly _index: string; readonly _id: string })[];
}

/** Counting a hit of a regex means verifying it, so the count stops so far past the page. */
const COUNTED_AHEAD = 200;
/** An agent has to copy it. */
const LONGEST_CURSOR = 16_000;

export async function answerPage<Hit>(paged: PagedSearch<Hit>, context: RequestContext): Promise<string> {
  const { cursor, ...input } = paged.input;
  const purpose = `mcp cursor ${paged.noun} ${stringifyJson(input)}`;
  const { position, targets } = cursor ? await resume(cursor, purpose, context) : await start(paged);
  const response = await searchAt(position, targets, { ...paged.body(targets), size: input.limit }, context);
  const { total, hits } = response.hits as unknown as Found<Hit>;
  const entries = entriesOf(hits, paged, targets.length > 1);
  context.budget.spend(entries.join().length * COST.character);

  const { from } = position;
  const past = from + entries.length;
  const place = listOfNames(targets.map(({ snapshot }) => snapshot.name));
  const remarks = paged.remarks(response, hits.slice(0, entries.length));
  const cursorAt = (next: Partial<Position>): Promise<string> =>
    signToken(purpose, { ...position, continuation: undefined, ...next }, context);

  if (response.timed_out) {
    const { continuation } = response;
    const next = typeof continuation === 'string' ? await cursorAt({ continuation }) : undefined;
    const found = entries.length > 0 ? 'These are the best so far.' : 'Nothing was found so far.';
    const ending =
      next && next.length <= LONGEST_CURSOR
        ? `To go on, repeat the call with this cursor. Its answer replaces this one.\ncursor: ${next}`
        : 'It holds too much to go on. Narrow the query, lower [limit], or name fewer indexes.';
    const heading = `INCOMPLETE: the search of ${place} ran out of budget. ${found}`;
    return [heading, ...entries, ...(entries.length > 0 ? remarks : []), ending].join('\n\n');
  }
  if (entries.length === 0) return [`No ${paged.noun.toLowerCase()} match in ${place}.`, ...remarks].join('\n\n');
  const count = `${total.relation === 'gte' ? 'at least ' : ''}${total.value}`;
  const parts = [`${paged.noun} ${from + 1}-${past} of ${count} in ${place}`, ...entries, ...remarks];
  if (past < total.value)
    parts.push(`For more, repeat the call with this cursor.\ncursor: ${await cursorAt({ from: past })}`);
  return parts.join('\n\n');
}

interface Beginning {
  readonly position: Position;
  readonly targets: readonly Target[];
}

async function start<Hit>(paged: PagedSearch<Hit>): Promise<Beginning> {
  const { expression, targets } = await paged.chooseIndexes();
  return { position: { expression, commits: pinCommits(targets), from: 0 }, targets };
}

async function resume(cursor: string, purpose: string, context: RequestContext): Promise<Beginning> {
  const position = await readToken<Position>(purpose, cursor, context);
  if (position) return { position, targets: await openPinnedCommits(position.commits, context) };
  throw illegalArgument(
    '[cursor] is not from this search. Copy it whole and keep the other arguments as they were, or leave it out to start again.',
  );
}

async function searchAt(
  { expression, from, continuation }: Position,
  targets: readonly Target[],
  body: JsonObject,
  context: RequestContext,
): Promise<JsonObject> {
  const page = { ...body, from, track_total_hits: from + COUNTED_AHEAD, ...(continuation && { continuation }) };
  // The first page names its indexes, for the search log.
  if (from === 0) return search(page, { indexes: expression }, context);
  return search(
    { ...page, pit: { id: await openPointInTime(targets, false, context) } },
    { indexes: undefined },
    context,
  );
}

/** Those of the hits that fit an answer, and at least the first. */
function entriesOf<Hit>(hits: Found<Hit>['hits'], paged: PagedSearch<Hit>, namesIndex: boolean): string[] {
  const entries: string[] = [];
  let room = ANSWER_CHARACTERS;
  for (const hit of hits) {
    const entry = [nameOf(hit._id, namesIndex ? hit._index : undefined), ...paged.show(hit)].join('\n');
    room -= entry.length;
    if (room < 0 && entries.length > 0) break;
    entries.push(entry);
  }
  return entries;
}
