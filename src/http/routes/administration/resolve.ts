/** What a name stands for: indexes or aliases, and never a data stream. */
import { COST } from '../../../../base/costs.ts';
import { unsupported } from '../../../../base/errors.ts';
import { anyGlob, type NameTest } from '../../../../base/glob.ts';
import type { Meter } from '../../../../base/meter.ts';
import { type AliasTarget, indexNotFound } from '../../../../segments/catalog.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import { mayRead } from '../../../request/principal.ts';
import { resolveTargets } from '../../../request/targets.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';
import { aliasesOf } from './aliases.ts';

/** The last part that matches a name decides, so `-` takes back what came before it. */
function namedBy(parts: readonly string[], meter: Meter): NameTest {
  const tests = parts.map((part) => {
    const excludes = part.startsWith('-');
    return { excludes, matches: anyGlob([part === '_all' ? '*' : part.slice(Number(excludes))], meter) };
  });
  return (name) => tests.findLast(({ matches }) => matches(name))?.excludes === false;
}

const resolveIndex: Route = {
  methods: ['GET'],
  paths: ['/_resolve/index/:names'],
  access: 'read',
  params: TARGET_PARAMS,
  async handle({ path, params }, context) {
    const { budget, principal } = context;
    const { ignoreUnavailable = true, ...options } = targetOptions(params);
    const targets = await resolveTargets(path.names, context, { ...options, ignoreUnavailable, allowsClosed: true });
    const catalog = await context.commits.catalog();
    budget.spend((targets.length + 1) * catalog.aliases.size * COST.mapLookup);
    const parts = path.names.split(',').map((part) => resolveDateMathName(part, context.startedAt, budget));
    const isNamed = namedBy(parts, budget);
    const isGlobbed = ({ isHidden }: AliasTarget): boolean =>
      options.expansion === undefined ? !isHidden : options.expansion.hidden;

    const indices = targets
      .filter(({ snapshot }) => isNamed(snapshot.name))
      .map(({ snapshot: { name, manifest } }) => {
        const aliases = Object.keys(aliasesOf(name, catalog)).sort();
        return { name, ...(aliases.length > 0 && { aliases }), attributes: [manifest.isClosed ? 'closed' : 'open'] };
      });
    const aliases = [...catalog.aliases]
      .filter(([name, behind]) => isNamed(name) && (parts.includes(name) || behind.every(isGlobbed)))
      .filter(([, behind]) => behind.every(({ index }) => mayRead(principal, index)))
      .map(([name, behind]) => ({ name, indices: behind.map(({ index }) => index).sort() }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return { indices, aliases, data_streams: [] };
  },
};

/** Clients ask before they write to a name, and go on after a 404. */
const getDataStreams: Route = {
  methods: ['GET'],
  paths: ['/_data_stream', '/_data_stream/:names'],
  access: 'read',
  params: [...WAIT_PARAMS, 'expand_wildcards', 'include_defaults', 'verbose'],
  handle({ path }) {
    const missing = path.names?.split(',').find((name) => !name.includes('*') && !/^(-|_all$)/.test(name));
    if (missing !== undefined) throw indexNotFound(missing);
    return { data_streams: [] };
  },
};

const changeDataStream: Route = {
  methods: ['PUT', 'DELETE'],
  paths: ['/_data_stream/:names'],
  access: 'write',
  params: [...WAIT_PARAMS, 'expand_wildcards'],
  handle() {
    throw unsupported('A data stream');
  },
};

export const resolveRoutes: readonly Route[] = [resolveIndex, getDataStreams, changeDataStream];
