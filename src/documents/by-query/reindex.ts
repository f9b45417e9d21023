/** `_reindex`: copies the matches to another index. */

import * as z from 'zod';
import { illegalArgument, invalidRequest, malformed, type SkerryError, unsupported } from '../../../base/errors.ts';
import type { Json, JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import {
  integerIn,
  isScalar,
  json,
  object,
  oneOf,
  oneOrMany,
  parseShape,
  readShape,
  string,
} from '../../../base/shapes.ts';
import { shellWord } from '../../../base/shell-word.ts';
import type { WriteConditions } from '../../../indexer/write/operations.ts';
import { ROUTING_RULE, readRouting } from '../../../schema/metadata-fields.ts';
import { parseSourceOption } from '../../../schema/source-filter.ts';
import { checkIndexName } from '../../../segments/catalog.ts';
import { resolveDateMathName } from '../../request/date-math-names.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { resolveTargets, type Target } from '../../request/targets.ts';
import { indexOf } from '../index-writes.ts';
import { checkId, type Write } from '../write.ts';
import { parseVersion } from '../write-options.ts';
import { IN_SLICES, type Job, jobOptions, type Match, searchOf, searchOptions } from './job.ts';
import { matchScript, type ScriptOutcome } from './match-script.ts';

const shapes = lazy(() => ({
  body: z.strictObject({
    ...jobOptions(),
    // The old name of `max_docs`.
    size: integerIn(1).optional(),
    source: object.default({}),
    dest: object.default({}),
    script: json.optional(),
  }),
  source: z.strictObject({
    ...searchOptions(),
    index: oneOrMany(string).default([]),
    type: json.optional(),
    remote: object.optional(),
  }),
  dest: z.strictObject({
    index: string.optional(),
    type: json.optional(),
    op_type: oneOf('index', 'create').default('index'),
    version_type: oneOf('internal', 'external', 'external_gt', 'external_gte').default('internal'),
    routing: string.default('keep'),
    pipeline: string.default('_none'),
  }),
  routing: readShape(ROUTING_RULE, readRouting).nullable(),
}));

interface CopyDestination {
  readonly name: string;
  readonly requireAlias: boolean | undefined;
  readonly type: 'index' | 'create';
  /** Undefined to keep each document's own, and null to discard it. */
  readonly routing: string | null | undefined;
  readonly versionType: WriteConditions['versionType'];
}

export async function reindex(
  body: JsonObject,
  requireAlias: boolean | undefined,
  context: RequestContext,
): Promise<{ job: Job; targets: Target[] }> {
  const options = parseShape(shapes().body, body, '_reindex', malformed);
  const source = parseShape(shapes().source, options.source, 'source');
  const destination = parseDestination(options.dest, requireAlias, context.startedAt);
  const names = source.index.join(',');
  if (names === '') throw invalidRequest('[source.index] is missing. Use _all to copy every index');
  const index = indexOf(destination, await context.commits.catalog(true));
  checkIndexName(index);
  if (source.remote) throw remoteRefusal(source.remote, names, index);
  const filter = parseSourceOption(source._source ?? true);
  if (!filter) throw invalidRequest('_source:false is not supported in this context');
  if (source.type !== undefined) context.warn('[source.type] is ignored: an index has one mapping and one set of ids.');
  const search = searchOf(source);
  const runScript = matchScript(options.script, context);
  const targets = await resolveTargets(names, context, { fresh: true });
  if (targets.some(({ snapshot }) => snapshot.name === index)) {
    throw invalidRequest(`reindex cannot write into [${index}], which it reads from`);
  }
  const maxDocs = options.max_docs ?? options.size;
  const isPlainCopy =
    !(options.script || maxDocs || source._source || targets.some((target) => target.filter)) &&
    Object.keys(search).length === 0 &&
    destination.type === 'index' &&
    destination.routing === undefined &&
    destination.versionType === 'internal';
  const job: Job = {
    search,
    maxDocs,
    proceeds: options.conflicts === 'proceed',
    source: filter,
    counts: ['updated', 'created', 'deleted'],
    writeOf: (match) => copyOf(match, runScript(match), destination),
    remedy(first) {
      const [from, to] = [`skerry export ${shellWord(first)}`, `skerry index ${shellWord(index)} - --append`];
      return isPlainCopy
        ? `${IN_SLICES} in [source]. Or run: ${from} | ${to}`
        : `${IN_SLICES} in [source]. Or have a program of yours choose and change the lines: ${from} | PROGRAM | ${to}`;
    },
  };
  return { job, targets };
}

function parseDestination(dest: JsonObject, requireAlias: boolean | undefined, now: number): CopyDestination {
  const {
    index: name,
    op_type: type,
    version_type,
    routing,
    pipeline,
  } = parseShape(shapes().dest, dest, 'dest', malformed);
  if (!name) throw invalidRequest('[dest.index] is missing');
  if (pipeline !== '_none') throw unsupported('An ingest [pipeline]');
  if (!/^(keep$|discard$|=)/.test(routing)) throw invalidRequest('[dest.routing] must be keep, discard or =VALUE');
  if (type === 'create' && version_type !== 'internal') {
    throw invalidRequest('[create] takes no external version. Use [index] instead');
  }
  return {
    name: resolveDateMathName(name, now),
    requireAlias,
    type,
    routing: routing === 'keep' ? undefined : routing === 'discard' ? null : routing.slice(1),
    versionType: version_type === 'external_gt' ? 'external' : version_type,
  };
}

/** The command is spelled without the credentials, which an error must not repeat. */
function remoteRefusal({ host }: JsonObject, names: string, index: string): SkerryError {
  const url = typeof host === 'string' && /^https?:/.test(host) && URL.canParse(host) ? new URL(host) : undefined;
  const server = url ? url.origin + url.pathname.replace(/\/$/, '') : 'https://HOST';
  const command = `skerry index ${shellWord(index)} ${shellWord(`${server}/${encodeURI(names.toWellFormed())}`)} --append`;
  return illegalArgument(
    `A [remote] source is not supported by Skerry's Worker. Copy the index with this, putting any user:password@ in the URL: ${command}`,
  );
}

function copyOf(match: Match, { op, source, changed }: ScriptOutcome, destination: CopyDestination): Write | undefined {
  if (op === 'noop') return undefined;
  const { _index: name = destination.name, _id: givenId = match.id } = changed;
  if (typeof name !== 'string') throw illegalArgument('The script must leave the name of an index in [ctx._index]');
  if (givenId !== null && !isScalar(givenId))
    throw illegalArgument('The script must leave a string or null in [ctx._id]');
  const id = givenId === null ? undefined : checkId(String(givenId));
  const { routing: usual = match.routing ?? null } = destination;
  const { _routing: given = usual } = changed;
  const routing = parseShape(shapes().routing, given, 'routing', illegalArgument) ?? undefined;
  const conditions = { ...versioningOf(match, changed._version, destination), routing };
  const { requireAlias, type } = destination;
  if (op === 'index') return { name, requireAlias, operation: { type, id, source, ...conditions } };
  if (id === undefined) throw illegalArgument('The script cannot delete a document whose [ctx._id] is null');
  return { name, requireAlias, operation: { type: op, id, ...conditions } };
}

/** `scripted` is null where the script has cleared the version, which makes the write unconditional. */
function versioningOf(match: Match, scripted: Json | undefined, { versionType }: CopyDestination): WriteConditions {
  if (scripted === null) return {};
  if (scripted === undefined) return versionType === 'internal' ? {} : { versionType, version: match.version };
  const version = parseVersion(scripted);
  if (versionType === 'internal') throw invalidRequest('setting [ctx._version] needs an external [dest.version_type]');
  return { versionType, version };
}
