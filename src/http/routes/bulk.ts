/** `_bulk`. A fault in the framing fails the request before anything is written; a bad document fails alone. */
import { illegalArgument, SkerryError } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { isScalar } from '../../../base/shapes.ts';
import { parseSourceOption, SOURCE_PARAMS, sourceOptionOfParams } from '../../../schema/source-filter.ts';
import { parseUpdate } from '../../documents/update.ts';
import { applyWrites, checkId, failure, type Outcome, type Write } from '../../documents/write.ts';
import { parseWriteOptions } from '../../documents/write-options.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { invalidRequest } from '../../search/options/search-request.ts';
import type { ApiRequest, BodyLine } from '../endpoint/api-request.ts';
import { errorCause } from '../endpoint/errors.ts';
import { parseRequestJson } from '../endpoint/request-json.ts';
import type { Route } from '../endpoint/route.ts';
import { refreshing, WAIT_PARAMS, warnOfType, writeOptionsOf } from '../endpoint/write-params.ts';

const ACTIONS = ['index', 'create', 'update', 'delete'] as const;
type Action = (typeof ACTIONS)[number];

/** An action that is ready to apply, or that has failed already. */
type Item = { readonly action: Action } & ({ readonly write: Write } | { readonly outcome: Outcome });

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
  const items = parseItems(request, context);
  const writes = items.flatMap((item) => ('write' in item ? item.write : []));
  const applied = (await applyWrites(writes, context)).reverse();
  let errors = false;
  const reports = items.map((item) => {
    const { status, body, error } = 'outcome' in item ? item.outcome : (applied.pop() as Outcome);
    errors ||= error !== undefined;
    return { [item.action]: error ? { ...body, status, error: errorCause(error) } : { ...body, status } };
  });
  return { took: Date.now() - context.startedAt, errors, items: reports };
}

function parseItems(request: ApiRequest, context: RequestContext): Item[] {
  const lines = request.lines();
  if (!request.text.endsWith('\n')) throw illegalArgument('The bulk request must be terminated by a newline [\\n]');
  const defaults = {
    name: request.path.index,
    requireAlias: writeOptionsOf(request.params).requireAlias,
    source: sourceOptionOfParams(request.params),
  };
  const items: Item[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (line.text.trim() === '') continue;
    const [action, metadata] = parseAction(line);
    if (metadata._type !== undefined) context.warn('[_type] in a bulk action is deprecated, and ignored.');
    const payload = action === 'delete' ? line : lines[++at];
    if (payload === undefined) throw malformed(line, `[${action}] needs a document on the next line`);
    items.push(parseItem(action, metadata, line, payload, defaults));
  }
  return items;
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
  defaults: Partial<Write>,
): Item {
  const name = textOf(_index, line) ?? defaults.name;
  if (name === undefined) throw invalidRequest(`index is missing on line ${line.number}`);
  const given = textOf(_id, line);
  const id = given === undefined ? undefined : checkId(given);
  const { conditions, requireAlias = defaults.requireAlias } = parseWriteOptions(
    options,
    `${action} on line ${line.number}`,
  );
  const common = { name, requireAlias };

  if (action === 'index' || action === 'create') {
    try {
      return {
        action,
        write: { ...common, operation: { type: action, id, source: objectOf(payload), ...conditions } },
      };
    } catch (error) {
      const cause = error instanceof SkerryError ? new SkerryError('mapper_parsing_exception', error.message) : error;
      return { action, outcome: failure(name, id, cause) };
    }
  }
  if (id === undefined) throw invalidRequest(`id is missing on line ${line.number}`);
  if (action === 'delete') return { action, write: { ...common, operation: { type: action, id, ...conditions } } };
  const { change, source } = parseUpdate(id, objectOf(payload));
  const shown = source ?? (_source === undefined ? defaults.source : parseSourceOption(_source));
  return { action, write: { ...common, operation: { type: action, id, change, ...conditions }, source: shown } };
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
