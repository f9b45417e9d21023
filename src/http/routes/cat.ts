import { anyGlob } from '../../../base/glob.ts';
import type { AliasTarget, Catalog } from '../../../segments/catalog.ts';
import { liveDocuments, type Manifest, storedBytes } from '../../../segments/manifest.ts';
import { mayRead } from '../../request/principal.ts';
import { OPEN_AND_CLOSED, resolveTargets } from '../../request/targets.ts';
import { count as countHits } from '../../search/count.ts';
import { CAT_PARAMS, type CatColumn, catTable } from '../endpoint/cat-table.ts';
import type { Route } from '../endpoint/route.ts';
import { targetOptions } from '../endpoint/target-params.ts';

const INDEX_COLUMNS: readonly CatColumn<Manifest>[] = [
  { name: 'health', value: () => 'green' },
  { name: 'status', value: ({ isClosed }) => (isClosed ? 'close' : 'open') },
  { name: 'index', value: ({ name }) => name },
  { name: 'uuid', value: ({ uuid }) => uuid },
  { name: 'pri', value: () => 1 },
  { name: 'rep', value: () => 0 },
  { name: 'docs.count', value: ({ segments }) => liveDocuments(segments) },
  {
    name: 'docs.deleted',
    value: ({ segments }) => segments.reduce((sum, { deletions }) => sum + (deletions?.documents ?? 0), 0),
  },
  { name: 'store.size', value: ({ segments }) => storedBytes(segments), isBytes: true },
  { name: 'pri.store.size', value: ({ segments }) => storedBytes(segments), isBytes: true },
];

const indices: Route = {
  methods: ['GET'],
  paths: ['/_cat/indices', '/_cat/indices/:index'],
  access: 'read',
  params: CAT_PARAMS,
  async handle(request, context) {
    const { expansion = OPEN_AND_CLOSED } = targetOptions(request.params);
    const targets = await resolveTargets(request.path.index, context, { expansion, allowsClosed: true });
    const manifests = targets.map(({ snapshot }) => snapshot.manifest);
    return catTable(request, context.budget, INDEX_COLUMNS, manifests);
  },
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

const aliasRows = (catalog: Catalog): AliasRow[] =>
  [...catalog.aliases].flatMap(([alias, targets]) => targets.map((target) => ({ ...target, alias })));

const aliases: Route = {
  methods: ['GET'],
  paths: ['/_cat/aliases', '/_cat/aliases/:name'],
  access: 'read',
  params: CAT_PARAMS,
  async handle(request, context) {
    const isNamed = anyGlob((request.path.name ?? '*').split(','), context.budget);
    const rows = aliasRows(await context.commits.catalog()).filter(
      ({ alias, index }) => mayRead(context.principal, index) && isNamed(alias),
    );
    return catTable(request, context.budget, ALIAS_COLUMNS, rows);
  },
};

/** The first columns of a table of one row about the whole store. */
const clockColumns = (now: number): CatColumn<unknown>[] => [
  { name: 'epoch', value: () => Math.floor(now / 1000) },
  { name: 'timestamp', value: () => new Date(now).toISOString().slice(11, 19) },
];

const count: Route = {
  methods: ['GET'],
  paths: ['/_cat/count', '/_cat/count/:index'],
  access: 'read',
  params: CAT_PARAMS,
  async handle(request, context) {
    const answer = await countHits({}, await resolveTargets(request.path.index, context), context);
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
  params: CAT_PARAMS,
  async handle(request, context) {
    const shards = (await resolveTargets(undefined, context, { expansion: OPEN_AND_CLOSED, allowsClosed: true }))
      .length;
    const row = { cluster: 'skerry', status: 'green', 'node.total': 1, 'node.data': 1, shards, pri: shards };
    const columns = Object.entries(row).map(([name, value]) => ({ name, value: () => value }));
    return catTable(request, context.budget, [...clockColumns(context.startedAt), ...columns], [row]);
  },
};

export const catRoutes: readonly Route[] = [indices, aliases, count, health];
