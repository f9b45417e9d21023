/** What `skerry init` writes and says. */
import { createHash } from 'node:crypto';
import { COMPATIBILITY_DATE, COMPATIBILITY_FLAGS } from '../dev/compatibility.ts';

/** R2's location hints, each with a cloud region in that part of the world, by which a Worker can be placed. */
export const REGIONS = {
  wnam: 'aws:us-west-1',
  enam: 'aws:us-east-1',
  weur: 'aws:eu-west-3',
  eeur: 'azure:polandcentral',
  apac: 'aws:ap-southeast-1',
  oc: 'aws:ap-southeast-2',
} as const;

export interface ProjectOptions {
  readonly free?: boolean;
  readonly location?: keyof typeof REGIONS;
  readonly searchers?: number;
}

/** `skerry serve` has these for its defaults. */
export const CRON_SCHEDULE = '17 * * * *';
export const REQUESTS_PER_MINUTE = 600;

const PAID_LIMITS = 'SKERRY_CPU_MS = 5000';

const FREE_LIMITS = `# The free plan stops a request at 10 ms. A search that needs more answers with a continuation.
SKERRY_CPU_MS = 5
SKERRY_PUBLIC_CPU_MS = 5`;

const placement = (location: ProjectOptions['location']): string =>
  location
    ? `region = "${REGIONS[location]}"`
    : `# Smart mode needs steady traffic to find it. Naming a region, as in region = "aws:us-east-1", works at once.
mode = "smart"`;

const OBJECTS = `
# Searchers keep copies of the segments, and writers share commits between isolates.
[[durable_objects.bindings]]
name = "SKERRY_OBJECTS"
class_name = "SkerryObject"

[[migrations]]
tag = "v1"
new_sqlite_classes = ["SkerryObject"]
`;

const objectVariables = ({
  searchers,
  location,
}: ProjectOptions): string => `# With 0, they delete their copies within an hour.
SKERRY_SEARCHERS = ${searchers}
# The bucket's location hint. An object stays where it was first called, so set this before deploying.
${location ? `SKERRY_LOCATION = "${location}"` : '# SKERRY_LOCATION = "enam"'}
`;

/** Limiters of one account share their counts if they have the same number, which must be a positive integer. */
const namespaceOf = (name: string): number =>
  1 + (createHash('sha256').update(name).digest().readUInt32BE() % 999_999_999);

export const wranglerConfig = (name: string, options: ProjectOptions): string => `name = "${name}"
main = "worker.js"
compatibility_date = "${COMPATIBILITY_DATE}"
compatibility_flags = ${JSON.stringify(COMPATIBILITY_FLAGS)}

[[r2_buckets]]
binding = "SKERRY_BUCKET"
bucket_name = "${name}"

# A search makes several round trips to the bucket and one to its visitor, so the Worker runs near the bucket.
[placement]
${placement(options.location)}
${options.searchers ? OBJECTS : ''}
# Each run reindexes those of SKERRY_SOURCES that have changed, then merges and collects garbage.
[triggers]
crons = ["${CRON_SCHEDULE}"]

# For each address without the search or admin key. To limit the search key too, bind another as SKERRY_SEARCH_KEY_RATE_LIMITER.
[[ratelimits]]
name = "SKERRY_RATE_LIMITER"
namespace_id = "${namespaceOf(name)}"
simple = { limit = ${REQUESTS_PER_MINUTE}, period = 60 }

[observability]
enabled = true

[vars]
# Indexes that anyone may search without a key, such as "docs,blog-*".
SKERRY_PUBLIC_INDEXES = ""
${options.free ? FREE_LIMITS : PAID_LIMITS}
${options.searchers ? objectVariables(options) : ''}`;

const EXPORTS_WITH_OBJECTS = `const worker = createWorker();

export default worker;
export const { SkerryObject } = worker;`;

export const workerModule = (
  from: string,
  { searchers }: ProjectOptions,
): string => `import { createWorker } from '${from}';

${searchers ? EXPORTS_WITH_OBJECTS : 'export default createWorker();'}
`;

export const remainingSteps = (name: string, { location }: ProjectOptions): string => `
1. Make the bucket:
     npx wrangler login
     npx wrangler r2 bucket create ${name}${location ? ` --location ${location}` : ''}

2. Deploy, and choose two long random keys. The Worker refuses every request until it has a key or a public index.
     npx wrangler deploy
     npx wrangler secret put SKERRY_ADMIN_KEY
     npx wrangler secret put SKERRY_SEARCH_KEY

3. In Cloudflare's dashboard, make an R2 API token with "Object Read & Write" on the bucket. Then index something:
     export AWS_ENDPOINT_URL=https://ACCOUNT_ID.r2.cloudflarestorage.com AWS_REGION=auto
     export AWS_ACCESS_KEY_ID=... AWS_SECRET_ACCESS_KEY=...
     npx --no skerry index docs ./docs --store s3://${name}

4. Open the address that "wrangler deploy" printed.
`;
