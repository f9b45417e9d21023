import type { CustomQueries } from '../dsl/lowering/query-type.ts';
import { misconfigured, textVariable, type Variables } from '../platform/variables.ts';

/** A deployment's choices. `docs/configuration.md` describes the variable behind each. */
export interface Settings {
  /** Two of a kind while one replaces the other. */
  readonly adminKeys: readonly string[];
  readonly searchKeys: readonly string[];
  /** Names and globs. */
  readonly publicIndexes: readonly string[];
  /** Whether this is `skerry dev`, which is open to its own machine when no access is configured. */
  readonly dev: boolean;
  readonly corsOrigins: readonly string[];
  readonly cpuMs: number;
  readonly publicCpuMs: number;
  readonly maxReads: number;
  readonly publicMaxReads: number;
  /** Calls to the store by a request that writes to several indexes. */
  readonly maxWriteCalls: number;
  /** For routes that write. `LIMITS` has the others'. */
  readonly maxBodyBytes: number;
  readonly cacheBytes: number;
  /** What the requests running in one isolate may hold between them, beside the cache. */
  readonly requestMemoryBytes: number;
  readonly collectsEarly: boolean;
  /** The unit in which the store is read. With 0, only what is asked for is. */
  readonly pageBytes: number;
  readonly pageCacheSeconds: number;
  /** How many objects search, if the platform has any. With none, none writes either. */
  readonly searchers: number;
  /** A smaller segment stays with the rest of its index, and no segment is cut into smaller shares. */
  readonly searcherShareBytes: number;
  /** How long an object may take to answer, beside the work that it is given. */
  readonly objectWaitMs: number;
  readonly maxStaleMs: number;
  readonly responseCacheSeconds: number;
  readonly maxClauseCount: number;
  readonly allowExpensiveQueries: boolean;
  readonly playground: boolean;
  readonly log: boolean;
  /** Whether the log also gets the text of each search. */
  readonly searchLog: boolean;
  readonly customQueries: CustomQueries;
}

/** A budget below this is taken to mean the free plan. */
const LEAST_PAID_CPU_MS = 50;
/**
 * Nine tenths of the subrequests that each plan allows, since retries are not counted. Reads are the bill, so a caller
 * without a key gets the smaller number on either.
 */
const FREE_PLAN_READS = 900;
const PAID_PLAN_READS = 9000;

/** `givenStore` is the location of a store that takes the place of the one that the variables name. */
export function readSettings(variables: Variables, customQueries: CustomQueries, givenStore?: string): Settings {
  const text = (name: string): string | undefined => textVariable(variables, name);
  const list = (name: string): string[] | undefined =>
    text(name)
      ?.split(/\s*,\s*/)
      .filter((item) => item !== '');
  const number = (name: string, fallback: number, least = 0): number => {
    const value = Number(text(name) ?? fallback);
    if (Number.isFinite(value) && value >= least) return value;
    throw misconfigured(`${name} must be a number of at least ${least}, but is [${text(name)}].`);
  };
  const flag = (name: string, fallback: boolean): boolean => {
    const value = text(name) ?? String(fallback);
    if (value === 'true' || value === 'false') return value === 'true';
    throw misconfigured(`${name} must be true or false, but is [${value}].`);
  };
  const keys = (name: string): string[] => [name, `${name}_2`].flatMap((variable) => text(variable) ?? []);

  const dev = flag('SKERRY_DEV', false);
  const publicIndexes = list('SKERRY_PUBLIC_INDEXES') ?? [];
  const cpuMs = number('SKERRY_CPU_MS', dev ? 20_000 : 5000, 1);
  const isPaid = cpuMs >= LEAST_PAID_CPU_MS;
  const maxReads = (deployed: number): number => number('SKERRY_MAX_READS', dev ? 1_000_000 : deployed, 10);
  return {
    adminKeys: keys('SKERRY_ADMIN_KEY'),
    searchKeys: keys('SKERRY_SEARCH_KEY'),
    publicIndexes,
    dev,
    corsOrigins: list('SKERRY_CORS_ORIGINS') ?? (publicIndexes.length > 0 ? ['*'] : []),
    cpuMs,
    publicCpuMs: Math.min(cpuMs, number('SKERRY_PUBLIC_CPU_MS', Math.min(200, Math.ceil(cpuMs / 2)), 1)),
    maxReads: maxReads(isPaid ? PAID_PLAN_READS : FREE_PLAN_READS),
    publicMaxReads: maxReads(FREE_PLAN_READS),
    // A limit that is set to keep searches cheap must not refuse writes that the platform allows.
    maxWriteCalls: Math.max(maxReads(FREE_PLAN_READS), isPaid ? PAID_PLAN_READS : 0),
    maxBodyBytes: number('SKERRY_MAX_BODY_MB', dev ? 32 : 8, 1) * 2 ** 20,
    cacheBytes: number('SKERRY_CACHE_MB', 48) * 2 ** 20,
    requestMemoryBytes: number('SKERRY_REQUEST_MEMORY_MB', dev ? 256 : 48, 2) * 2 ** 20,
    collectsEarly: flag('SKERRY_COLLECT_EARLY', true),
    pageBytes: pageBytesOf(
      number(
        'SKERRY_PAGE_KB',
        usualPageKb(text('SKERRY_STORE') ?? asSkerryStore(givenStore), text('AWS_ENDPOINT_URL'), cpuMs),
      ),
    ),
    pageCacheSeconds: number('SKERRY_PAGE_CACHE_SECONDS', 86_400),
    searchers: searchersOf(number('SKERRY_SEARCHERS', 0)),
    searcherShareBytes: number('SKERRY_SEARCHER_SHARE_MB', 128) * 2 ** 20,
    objectWaitMs: number('SKERRY_OBJECT_WAIT_MS', 2000, 1),
    maxStaleMs: number('SKERRY_MAX_STALE_MS', 1000),
    responseCacheSeconds: number('SKERRY_RESPONSE_CACHE_SECONDS', dev ? 0 : 3600),
    maxClauseCount: number('SKERRY_MAX_CLAUSE_COUNT', 1024, 1),
    allowExpensiveQueries: flag('SKERRY_ALLOW_EXPENSIVE_QUERIES', true),
    playground: flag('SKERRY_PLAYGROUND', true),
    log: flag('SKERRY_LOG', !dev),
    searchLog: flag('SKERRY_SEARCH_LOG', false),
    customQueries,
  };
}

export const MOST_SEARCHERS = 256;

function searchersOf(count: number): number {
  if (Number.isInteger(count) && count <= MOST_SEARCHERS) return count;
  throw misconfigured(`SKERRY_SEARCHERS must be a whole number of at most ${MOST_SEARCHERS}, but is [${count}].`);
}

const PAGE_KB = [0, 16, 32, 64, 128, 256, 512, 1024, 2048];

/** Undefined unless it is a bucket of S3 or a directory, as that variable can name them. */
const asSkerryStore = (location = ''): string | undefined =>
  /^(s3:\/|\w:\\|\/)/.test(location) ? location : undefined;

/** A directory is as near as any cache. Amazon and Google charge for each byte that leaves them, and R2 does not. */
function usualPageKb(store: string | undefined, endpoint: string | undefined, cpuMs: number): number {
  if (store !== undefined && !store.startsWith('s3://')) return 0;
  if (store !== undefined && (endpoint === undefined || /\.(amazonaws|googleapis)\.com\b/.test(endpoint))) return 32;
  // On the free plan, a request could not afford a few large pages.
  return cpuMs < LEAST_PAID_CPU_MS ? 128 : 1024;
}

function pageBytesOf(kb: number): number {
  if (PAGE_KB.includes(kb)) return kb * 1024;
  throw misconfigured(`SKERRY_PAGE_KB must be one of ${PAGE_KB.join(', ')}, but is [${kb}].`);
}
