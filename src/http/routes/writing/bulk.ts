/** `_bulk`. A fault in the framing fails the request before anything is written; any other fails its item alone. */
import { illegalArgument, invalidRequest, SkerryError, unsupported } from '../../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, setKey } from '../../../../base/json.ts';
import { remembered } from '../../../../base/lazy.ts';
import { withoutNulls } from '../../../../base/null-options.ts';
import { isScalar, readBoolean } from '../../../../base/shapes.ts';
import {
  parseSourceOption,
  SOURCE_PARAMS,
  type SourceOption,
  sourceOptionOfParams,
} from '../../../../schema/source-filter.ts';
import { parseRequestJson } from '../../../budget/request-json.ts';
import type { Destination, Operation } from '../../../documents/index-writes.ts';
import { parseUpdate } from '../../../documents/update.ts';
import {
  applyWrites,
  checkId,
  checkVersioning,
  failure,
  type Outcome,
  reportOf,
  statusOf,
  type Write,
} from '../../../documents/write.ts';
import { parseWriteOptions, type WriteOptions } from '../../../documents/write-options.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { withStoredUpdateScript } from '../../../request/stored-scripts.ts';
import type { ApiRequest, BodyLine } from '../../endpoint/api-request.ts';
import { hasBadBytes, notUtf8 } from '../../endpoint/body-text.ts';
import { errorCause } from '../../endpoint/errors.ts';
import type { Route } from '../../endpoint/route.ts';
import { refreshing, WAIT_PARAMS, warnOfType, writeOptionsOf } from '../../endpoint/write-params.ts';

const ACTIONS = ['index', 'create', 'update', 'delete'] as const;
type Action = (typeof ACTIONS)[number];

/** An action that is ready to apply, or that has failed already. */
type Item = Write | Outcome;

/** The memory of a body covers so many items. Each further one takes more than its text did. */
const ITEMS_COVERED_BY_BODY = 10_000;
const BYTES_PER_ITEM = 200;
/** Of the requests' memory. With that of the largest body, it leaves the isolate room for searches. */
const LARGEST_SHARE_FOR_ITEMS = 5 / 6;

/** As Elasticsearch 6 and before spelled them. */
const OLD_KEYS: Readonly<Record<string, string>> = {
  _routing: 'routing',
  _version: 'version',
  _version_type: 'version_type',
  _retry_on_conflict: 'retry_on_conflict',
};

/** An action line, and its document if it has one. */
interface Entry {
  readonly action: Action;
  readonly metadata: JsonObject;
  readonly line: BodyLine;
  /** Throws if it cannot be read, which fails only this item. */
  document(): JsonObject;
}

/** What the URL gives every item. */
type BulkDefaults = Partial<Destination> & { readonly source?: SourceOption; readonly routing?: string };

export const bulkRoutes: readonly Route[] = [
  {
    methods: ['POST', 'PUT'],
    paths: ['/_bulk', '/:index/_bulk', '/:index/:type/_bulk'],
    access: 'write',
    params: ['refresh', 'require_alias', 'pipeline', 'routing', ...WAIT_PARAMS, ...SOURCE_PARAMS],
    takesBadLines: true,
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
  const { actions, items } = await parseItems(request, context);
  // The cache gives up what requests hold beyond their own memory.
  const bytes = (items.length - ITEMS_COVERED_BY_BODY) * BYTES_PER_ITEM;
  if (bytes > 0) await context.hold(Math.min(bytes, context.settings.requestMemoryBytes * LARGEST_SHARE_FOR_ITEMS));
  const writes = items.filter((item) => 'operation' in item);
  const applied = (await applyWrites(writes, context)).reverse();
  return { actions, outcomes: items.map((item) => ('operation' in item ? (applied.pop() as Outcome) : item)) };
}

async function parseItems(request: ApiRequest, context: RequestContext): Promise<{ actions: Action[]; items: Item[] }> {
  // Reversed, so that each line is let go once it is parsed.
  const lines = request.lines().reverse();
  if (!request.text.endsWith('\n')) throw illegalArgument('The bulk request must be terminated by a newline [\\n]');
  const { requireAlias, conditions } = writeOptionsOf(request.params);
  const source = sourceOptionOfParams(request.params);
  const defaults = { name: request.path.index, requireAlias, routing: conditions.routing, source };
  const names = new Map<string, string>();
  const resolve = (name: string): string => remembered(names, name, () => resolveDateMathName(name, context.startedAt));
  const actions: Action[] = [];
  const items: Item[] = [];
  for (let line = lines.pop(); line; line = lines.pop()) {
    if (line.text.trim() === '') continue;
    const [action, metadata] = parseAction(line, context);
    const payload = action === 'delete' ? line : lines.pop();
    if (payload === undefined) throw malformed(line, `[${action}] needs a document on the next line`);
    actions.push(action);
    const mayHaveScript = action === 'update' && payload.text.includes('"script"');
    const document = mayHaveScript ? await withScriptInline(payload, context) : () => objectOf(payload);
    items.push(parseItem({ action, metadata, line, document }, defaults, resolve));
  }
  return { actions, items };
}

async function withScriptInline(payload: BodyLine, context: RequestContext): Promise<Entry['document']> {
  try {
    const body = await withStoredUpdateScript(objectOf(payload), context);
    return () => body;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

const malformed = ({ number }: BodyLine, problem: string): SkerryError =>
  illegalArgument(`Malformed action/metadata line [${number}]: ${problem}`);

/** A line with bad bytes is read too, since its action tells where the next item starts. */
function parseAction(line: BodyLine, context: RequestContext): [Action, JsonObject] {
  const text = hasBadBytes(line.text) ? line.text.slice(1) : line.text;
  const parsed = parseRequestJson(text, `line ${line.number} of the request body`);
  const [[name, given] = [], ...others] = isJsonObject(parsed) ? Object.entries(parsed) : [];
  const action = ACTIONS.find((known) => known === name);
  if (!action || !isJsonObject(given) || others.some(([key]) => ACTIONS.some((known) => known === key))) {
    throw malformed(line, `expected an object with one of [${ACTIONS.join(', ')}]`);
  }
  // Log shippers leave keys of their own there.
  if (others.length > 0) context.warn('Keys that follow the action on a bulk line are ignored.');
  const metadata: JsonObject = {};
  for (const [key, value] of Object.entries(withoutNulls(given))) {
    const modern = getKey(OLD_KEYS, key);
    if (modern) context.warn(`[${key}] in a bulk action is deprecated; use [${modern}].`);
    if (key === '_type') context.warn('[_type] in a bulk action is deprecated, and ignored.');
    else setKey(metadata, modern ?? key, value);
  }
  return [action === 'index' && metadata.op_type === 'create' ? 'create' : action, metadata];
}

function parseItem(entry: Entry, defaults: BulkDefaults, resolve: (name: string) => string): Item {
  const { metadata, line } = entry;
  const name = textOf(metadata._index, line) ?? defaults.name;
  if (name === undefined) throw invalidRequest(`index is missing on line ${line.number}`);
  const id = textOf(metadata._id, line);
  try {
    if (hasBadBytes(line.text)) throw notUtf8(`Line ${line.number} of the request body`);
    const { conditions, requireAlias = defaults.requireAlias } = optionsOf(entry);
    const routing = conditions.routing ?? defaults.routing;
    const operation = { ...operationOf(entry, id === undefined ? id : checkId(id), defaults), ...conditions };
    checkVersioning(operation);
    return {
      name: resolve(name),
      requireAlias,
      operation: routing === undefined ? operation : { ...operation, routing },
    };
  } catch (error) {
    return failure(name, id, error);
  }
}

function optionsOf({ action, metadata, line }: Entry): WriteOptions {
  const {
    _index,
    _id,
    _source,
    op_type = action,
    dynamic_templates = {},
    require_data_stream = false,
    ...options
  } = metadata;
  if (op_type !== action && op_type !== 'index') throw malformed(line, `[op_type] does not fit the action [${action}]`);
  if (!isJsonObject(dynamic_templates) || Object.keys(dynamic_templates).length > 0) {
    throw unsupported('[dynamic_templates] in a bulk action');
  }
  if (readBoolean(require_data_stream) !== false) throw unsupported('[require_data_stream]');
  return parseWriteOptions(options, `${action} on line ${line.number}`);
}

function operationOf(
  { action, metadata, line, document }: Entry,
  id: string | undefined,
  defaults: BulkDefaults,
): Operation {
  if (action === 'index' || action === 'create') {
    try {
      return { type: action, id, source: document() };
    } catch (error) {
      throw error instanceof SkerryError ? new SkerryError('mapper_parsing_exception', error.message) : error;
    }
  }
  if (id === undefined) throw invalidRequest(`id is missing on line ${line.number}`);
  if (action === 'delete') return { type: action, id };
  const { update, source } = parseUpdate(document());
  const shown = source ?? (metadata._source === undefined ? defaults.source : parseSourceOption(metadata._source));
  return { type: action, id, update, shown };
}

function textOf(value: Json | undefined, line: BodyLine): string | undefined {
  if (value === undefined) return undefined;
  if (isScalar(value)) return String(value);
  throw malformed(line, '[_index] and [_id] must be strings');
}

function objectOf({ number, text }: BodyLine): JsonObject {
  const what = `line ${number} of the request body`;
  if (hasBadBytes(text)) throw notUtf8(`The document on ${what}`);
  const value = parseRequestJson(text, what);
  if (isJsonObject(value)) return value;
  throw illegalArgument(`The document on ${what} must be a JSON object`);
}
