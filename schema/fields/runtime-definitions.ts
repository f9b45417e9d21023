/** What a mapping says of fields that are computed as they are searched. OpenSearch calls them `derived`. */
import { illegalArgument, unsupported } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import {
  choice,
  OBJECT,
  objectOr,
  type Parameter,
  type Parameters,
  readObject,
  readParameters,
  readText,
  TEXT,
} from './parameters.ts';
import { mappingError, STOP_AT_FIRST } from './problems.ts';

const RUNTIME_SECTIONS = ['runtime', 'derived'] as const;

const TYPES = ['boolean', 'date', 'double', 'float', 'ip', 'keyword', 'long'];
const MAX_FIELDS = 1000;

const PARAMETERS: Parameters = {
  type: {
    read(value) {
      if (TYPES.includes(readText(value))) return value;
      throw unsupported(`A runtime field of type [${value}]`);
    },
  },
  script: {
    read: (value) => ({
      ...(isJsonObject(value) ? value : { source: readText(value) }),
      lang: objectOr(value).lang ?? 'painless',
    }),
  },
  format: TEXT,
  on_script_error: choice(['fail', 'continue'], 'fail'),
  meta: OBJECT,
};

function readDefinition(name: string, given: Json): Json {
  if (given === null) return null;
  const owner = `the runtime field [${name}]`;
  const definition = readParameters(readObject(given), PARAMETERS, owner, STOP_AT_FIRST);
  if (name.trim() === '' || name.includes('*')) throw mappingError(`[${name}] cannot be the name of a runtime field`);
  if (definition.type === undefined) throw mappingError(`The [type] of ${owner} is missing`);
  if (definition.format !== undefined && definition.type !== 'date')
    throw mappingError(`Only a date has a [format], not ${owner}`);
  return definition;
}

export const RUNTIME_FIELDS: Parameter = {
  updatable: true,
  read: (value) =>
    Object.fromEntries(Object.entries(readObject(value)).map(([name, given]) => [name, readDefinition(name, given)])),
};

/** Sets the sections of `merged`. A field replaces any of its name, and null removes that. */
export function mergeRuntimeFields(merged: JsonObject, current: JsonObject, added: JsonObject): void {
  const isReplaced = (name: string): boolean =>
    RUNTIME_SECTIONS.some((section) => Object.hasOwn(objectOr(added[section]), name));
  for (const section of RUNTIME_SECTIONS) {
    const kept = Object.entries(objectOr(current[section])).filter(([name]) => !isReplaced(name));
    const all = [...kept, ...Object.entries(objectOr(added[section]))].filter(([, definition]) => definition !== null);
    if (all.length > MAX_FIELDS) throw illegalArgument(`There may be at most ${MAX_FIELDS} runtime fields`);
    if (all.length > 0) merged[section] = Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
    else delete merged[section];
  }
}

/** By name. */
export const runtimeDefinitionsOf = (mappings: JsonObject): [string, JsonObject][] =>
  RUNTIME_SECTIONS.flatMap((section) => Object.entries(objectOr(mappings[section])) as [string, JsonObject][]);
