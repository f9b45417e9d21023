/** `_bulk`. A fault in the framing fails the request before anything is written; a bad document fails alone. */
import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { isScalar } from '../../../base/shapes.ts';
import {
  parseSourceOption,
  SOURCE_PARAMS,
  type SourceOption,
  sourceOptionOfParams,
} from '../../../schema/source-filter.ts';
import { parseRequestJson } from '../../budget/request-json.ts';
import type { Destination } from '../../documents/index-writes.ts';
import { parseUpdate } from '../../documents/update.ts';
import { applyWrites, checkId, failure, type Outcome, reportOf, statusOf, type Write } from '../../documents/write.ts';
import { parseWriteOptions } from '../../documents/write-options.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { invalidRequest } from '../../search/options/search-request.ts';
import type { ApiRequest, BodyLine } from '../endpoint/api-request.ts';
import { errorCause } from '../endpoint/errors.ts';
import type { Route } from '../endpoint/route.ts';
import { refreshing, WAIT_PARAMS, warnOfType, writeOptionsOf } from '../endpoint/write-params.ts';

const ACTIONS = ['index', 'create', 'update', 'delete'] as const;
type Action = (typeof ACTIONS)[number];

/** An action that is ready to apply, or that has failed already. */
type Item = Write | Outcome;

/** The memory of a body covers so many items. Each further one takes more than its text did. */
const ITEMS_COVERED_BY_BODY = 10_000;
const BYTES_PER_ITEM = 200;
/** Of the requests' memory. With that of the largest body, it leaves the isolate room for searches. */
const LARGEST_SHARE_FOR_ITEMS = 5 / 6;

/** What the URL gives every item. */
type BulkDefaults = Partial<Destination> & { readonly source?: SourceOption };

export const bulkRoutes: readonly Route[] = [
  {
    methods: ['POST', 'PUT'],
    paths: ['/_bulk', '/:index/_bulk', '/:index/:type/_bulk'],
    access: 'write',
    params: ['refresh', 'require_alias', 'pipeline', 'routing', ...WAIT_PARAMS, ...SOURCE_PARAMS],
    handle: (request, context) => refreshing(request.params, context, () => bulk(request, context)),
  },
];

async function bulk(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  warnOfType(request, context);
  const { actions, outcomes } = await applyItems(request, context);
  const errors = outcomes.some(({ written }) => 'error' in written);
  // Each outcome is let go as it is worded.
  outcomes.reverse();
  const items = actions.map((action) => itemOf(action, outcomes.pop() as Outcome));
  return { took: Date.now() - context.startedAt, errors, items };
}

function itemOf(action: Action, { index, written }: Outcome): JsonObject {
  if (!('error' in written)) return { [action]: reportOf(index, written, statusOf(written)) };
  const { id = null, error } = written;
  return { [action]: { _index: index, _id: id, status: error.status, error: errorCause(error) } };
}

async function applyItems(request: ApiRequest, context: RequestContext) {
  const { actions, items } = parseItems(request, context);
  // The cache gives up what requests hold beyond their own memory.
  const bytes = (items.length - ITEMS_COVERED_BY_BODY) * BYTES_PER_ITEM;
  if (bytes > 0) await context.hold(Math.min(bytes, context.settings.requestMemoryBytes * LARGEST_SHARE_FOR_ITEMS));
  const writes = items.filter((item) => 'operation' in item);
  const applied = (await applyWrites(writes, context)).reverse();
  return { actions, outcomes: items.map((item) => ('operation' in item ? (applied.pop() as Outcome) : item)) };
}

function parseItems(request: ApiRequest, context: RequestContext): { actions: Action[]; items: Item[] } {
  // Reversed, so that each line is let go once it is parsed.
  const lines = request.lines().reverse();
  if (!request.text.endsWith('\n')) throw illegalArgument('The bulk request must be terminated by a newline [\\n]');
  const defaults = {
    name: request.path.index,
    requireAlias: writeOptionsOf(request.params).requireAlias,
    source: sourceOptionOfParams(request.params),
  };
  const actions: Action[] = [];
  const items: Item[] = [];
  for (let line = lines.pop(); line; line = lines.pop()) {
    if (line.text.trim() === '') continue;
    const [action, metadata] = parseAction(line);
    if (metadata._type !== undefined) context.warn('[_type] in a bulk action is deprecated, and ignored.');
    const payload = action === 'delete' ? line : lines.pop();
    if (payload === undefined) throw malformed(line, `[${action}] needs a document on the next line`);
    actions.push(action);
    items.push(parseItem(action, metadata, line, payload, defaults));
  }
  return { actions, items };
}

const malformed = ({ number }: BodyLine, problem: string): SkerryError =>
  illegalArgument(`Malformed action/metadata line [${number}]: ${problem}`);

function parseAction(line: BodyLine): [Action, JsonObject] {
  const parsed = parseRequestJson(line.text, `line ${line.number} of the request body`);
  const [entry, another] = isJsonObject(parsed) ? Object.entries(parsed) : [];
  const action = ACTIONS.find((name) => name === entry?.[0]);
  if (action && !another && isJsonObject(entry[1])) return [action, entry[1]];
  throw malformed(line, `expected an object with one of [${ACTIONS.join(', ')}]`);
}

function parseItem(
  action: Action,
  { _index, _id, _type, _source, ...options }: JsonObject,
  line: BodyLine,
  payload: BodyLine,
  defaults: BulkDefaults,
): Item {
  const name = textOf(_index, line) ?? defaults.name;
  if (name === undefined) throw invalidRequest(`index is missing on line ${line.number}`);
  const given = textOf(_id, line);
  const id = given === undefined ? undefined : checkId(given);
  const { conditions, requireAlias = defaults.requireAlias } = parseWriteOptions(
    options,
    `${action} on line ${line.number}`,
  );

  if (action === 'index' || action === 'create') {
    try {
      return { name, requireAlias, operation: { type: action, id, source: objectOf(payload), ...conditions } };
    } catch (error) {
      const cause = error instanceof SkerryError ? new SkerryError('mapper_parsing_exception', error.message) : error;
      return failure(name, id, cause);
    }
  }
  if (id === undefined) throw invalidRequest(`id is missing on line ${line.number}`);
  if (action === 'delete') return { name, requireAlias, operation: { type: action, id, ...conditions } };
  const { update, source } = parseUpdate(objectOf(payload));
  const shown = source ?? (_source === undefined ? defaults.source : parseSourceOption(_source));
  return { name, requireAlias, operation: { type: action, id, update, shown, ...conditions } };
}

function textOf(value: Json | undefined, line: BodyLine): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (isScalar(value)) return String(value);
  throw malformed(line, '[_index] and [_id] must be strings');
}

function objectOf({ number, text }: BodyLine): JsonObject {
  const what = `line ${number} of the request body`;
  const value = parseRequestJson(text, what);
  if (isJsonObject(value)) return value;
  throw illegalArgument(`The document on ${what} must be a JSON object`);
}
