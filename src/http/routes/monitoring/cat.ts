import { anyGlob } from '../../../../base/glob.ts';
import type { AliasTarget } from '../../../../segments/catalog.ts';
import { formatOf, liveDocuments, type Manifest, storedBytes } from '../../../../segments/manifest.ts';
import type { SegmentEntry } from '../../../../segments/segment.ts';
import { mayRead } from '../../../request/principal.ts';
import { withStoredScripts } from '../../../request/stored-scripts.ts';
import { resolveTargets } from '../../../request/targets.ts';
import { count as countHits, queryOfBody } from '../../../search/count.ts';
import { CAT_PARAMS, type CatColumn, catTable } from '../../endpoint/cat-table.ts';
import type { Route } from '../../endpoint/route.ts';
import { deletedDocuments, manifestsOf, segmentName } from './index-figures.ts';
import { addressOf, ELASTICSEARCH_VERSION, NODE, ROLES } from './node.ts';

const PARAMS = [...CAT_PARAMS, 'cluster_manager_timeout', 'time'];

/** Columns that are the same in every row. */
const fixed = (row: Record<string, string | number>): CatColumn<unknown>[] =>
  Object.entries(row).map(([name, value]) => ({ name, value: () => value }));

const INDEX_COLUMNS: readonly CatColumn<Manifest>[] = [
  { name: 'health', value: () => 'green' },
  { name: 'status', value: ({ isClosed }) => (isClosed ? 'close' : 'open') },
  { name: 'index', value: ({ name }) => name },
  { name: 'uuid', value: ({ uuid }) => uuid },
  { name: 'pri', value: () => 1 },
  { name: 'rep', value: () => 0 },
  { name: 'docs.count', value: ({ segments }) => liveDocuments(segments) },
  { name: 'docs.deleted', value: ({ segments }) => deletedDocuments(segments) },
  { name: 'store.size', value: ({ segments }) => storedBytes(segments), isBytes: true },
  { name: 'pri.store.size', value: ({ segments }) => storedBytes(segments), isBytes: true },
];

/** Shown only if `h` asks for them. */
const FURTHER_INDEX_COLUMNS: readonly CatColumn<Manifest>[] = [
  { name: 'creation.date', value: ({ created }) => created },
  { name: 'creation.date.string', value: ({ created }) => new Date(created).toISOString() },
  { name: 'segments.count', value: ({ segments }) => segments.length },
];

const indices: Route = {
  methods: ['GET'],
  paths: ['/_cat/indices', '/_cat/indices/:index'],
  access: 'read',
  params: [...PARAMS, 'health', 'pri', 'include_unloaded_segments'],
  async handle(request, context) {
    const { params } = request;
    const health = params.oneOf('health', ['green', 'yellow', 'red']) ?? 'green';
    const manifests = await manifestsOf(request, context);
    const columns = params.has('h') ? [...INDEX_COLUMNS, ...FURTHER_INDEX_COLUMNS] : INDEX_COLUMNS;
    return catTable(request, context.budget, columns, health === 'green' ? manifests : []);
  },
};

const shards: Route = {
  methods: ['GET'],
  paths: ['/_cat/shards', '/_cat/shards/:index'],
  access: 'read',
  params: PARAMS,
  async handle(request, context) {
    const columns: CatColumn<Manifest>[] = [
      { name: 'index', value: ({ name }) => name },
      ...fixed({ shard: 0, prirep: 'p', state: 'STARTED' }),
      { name: 'docs', value: ({ segments }) => liveDocuments(segments) },
      { name: 'store', value: ({ segments }) => storedBytes(segments), isBytes: true },
      ...fixed({ ip: addressOf(request).host, node: NODE }),
    ];
    return catTable(request, context.budget, columns, await manifestsOf(request, context));
  },
};

const segments: Route = {
  methods: ['GET'],
  paths: ['/_cat/segments', '/_cat/segments/:index'],
  access: 'read',
  params: PARAMS,
  async handle(request, context) {
    const columns: CatColumn<{ index: string; generation: number; entry: SegmentEntry }>[] = [
      { name: 'index', value: ({ index }) => index },
      ...fixed({ shard: 0, prirep: 'p', ip: addressOf(request).host }),
      { name: 'segment', value: ({ entry }) => segmentName(entry) },
      { name: 'generation', value: ({ generation }) => generation },
      { name: 'docs.count', value: ({ entry }) => liveDocuments([entry]) },
      { name: 'docs.deleted', value: ({ entry }) => deletedDocuments([entry]) },
      { name: 'size', value: ({ entry }) => storedBytes([entry]), isBytes: true },
      ...fixed({ committed: 'true', searchable: 'true' }),
      { name: 'version', value: ({ entry }) => formatOf(entry) },
      ...fixed({ compound: 'true' }),
    ];
    const rows = (await manifestsOf(request, context)).flatMap(({ name: index, segments: entries }) =>
      entries.map((entry, generation) => ({ index, generation, entry })),
    );
    return catTable(request, context.budget, columns, rows);
  },
};

const nodes: Route = {
  methods: ['GET'],
  paths: ['/_cat/nodes'],
  access: 'read',
  params: [...PARAMS, 'full_id', 'include_unloaded_segments'],
  handle(request, { budget }) {
    const { host, address } = addressOf(request);
    const usual = { ip: host, 'node.role': ROLES.map(([initial]) => initial).join(''), master: '*', name: NODE };
    const further = { id: NODE, version: ELASTICSEARCH_VERSION, http_address: address, cluster_manager: '*' };
    return catTable(request, budget, fixed(request.params.has('h') ? { ...usual, ...further } : usual), [NODE]);
  },
};

const plugins: Route = {
  methods: ['GET'],
  paths: ['/_cat/plugins'],
  access: 'read',
  params: PARAMS,
  handle: (request, { budget }) => catTable(request, budget, fixed({ name: NODE, component: '', version: '' }), []),
};

type AliasRow = AliasTarget & { readonly alias: string };

const ALIAS_COLUMNS: readonly CatColumn<AliasRow>[] = [
  { name: 'alias', value: ({ alias }) => alias },
  { name: 'index', value: ({ index }) => index },
  { name: 'filter', value: ({ filter }) => (filter === undefined ? '-' : '*') },
  { name: 'routing.index', value: () => '-' },
  { name: 'routing.search', value: () => '-' },
  { name: 'is_write_index', value: ({ isWriteIndex }) => String(isWriteIndex ?? '-') },
];

const aliases: Route = {
  methods: ['GET'],
  paths: ['/_cat/aliases', '/_cat/aliases/:name'],
  access: 'read',
  params: PARAMS,
  async handle(request, context) {
    const isNamed = anyGlob((request.path.name ?? '*').split(','), context.budget);
    const rows = [...(await context.commits.catalog()).aliases]
      .filter(([alias, targets]) => isNamed(alias) && targets.every(({ index }) => mayRead(context.principal, index)))
      .flatMap(([alias, targets]) => targets.map((target) => ({ ...target, alias })));
    return catTable(request, context.budget, ALIAS_COLUMNS, rows);
  },
};

/** The first columns of a table of one row about the whole store. */
const clockColumns = (now: number): CatColumn<unknown>[] => [
  { name: 'epoch', value: () => Math.floor(now / 1000) },
  { name: 'timestamp', value: () => new Date(now).toISOString().slice(11, 19) },
];

const count: Route = {
  methods: ['GET', 'POST'],
  paths: ['/_cat/count', '/_cat/count/:index'],
  access: 'read',
  params: PARAMS,
  async handle(request, context) {
    const query = queryOfBody(await withStoredScripts(request.json() ?? {}, context));
    const answer = await countHits(
      query === undefined ? {} : { query },
      await resolveTargets(request.path.index, context),
      context,
    );
    return catTable(
      request,
      context.budget,
      [...clockColumns(context.startedAt), { name: 'count', value: () => Number(answer.count) }],
      [answer],
    );
  },
};

const health: Route = {
  methods: ['GET'],
  paths: ['/_cat/health'],
  access: 'read',
  params: [...PARAMS, 'ts'],
  async handle(request, context) {
    const { length } = await manifestsOf(request, context);
    const columns = [
      ...(request.params.boolean('ts') === false ? [] : clockColumns(context.startedAt)),
      ...fixed({ cluster: NODE, status: 'green', 'node.total': 1, 'node.data': 1, shards: length, pri: length }),
      ...fixed({ relo: 0, init: 0, unassign: 0, 'unassign.pri': 0, pending_tasks: 0 }),
      ...fixed({ max_task_wait_time: '-', active_shards_percent: '100.0%' }),
    ];
    return catTable(request, context.budget, columns, [NODE]);
  },
};

export const catRoutes: readonly Route[] = [indices, shards, segments, nodes, plugins, aliases, count, health];
