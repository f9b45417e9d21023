/** What `skerry init` writes and says. */
import { COMPATIBILITY_DATE, COMPATIBILITY_FLAGS } from '../dev/compatibility.ts';

const PAID_LIMITS = `SKERRY_CPU_MS = 5000

# Cloudflare's own limit. The free plan refuses this section: use "skerry init --free" there.
[limits]
cpu_ms = 30000`;

const FREE_LIMITS = `# The free plan stops a request at 10 ms. A search that needs more answers with a continuation.
SKERRY_CPU_MS = 5
SKERRY_PUBLIC_CPU_MS = 5`;

export const wranglerConfig = (name: string, isFree: boolean): string => `name = "${name}"
main = "worker.js"
compatibility_date = "${COMPATIBILITY_DATE}"
compatibility_flags = ${JSON.stringify(COMPATIBILITY_FLAGS)}

[[r2_buckets]]
binding = "SKERRY_BUCKET"
bucket_name = "${name}"

# Each run reindexes those of SKERRY_SOURCES that have changed, then merges and collects garbage.
[triggers]
crons = ["17 * * * *"]

# For each address that lacks the admin key.
[[ratelimits]]
name = "SKERRY_RATE_LIMITER"
namespace_id = "1001"
simple = { limit = 600, period = 60 }

[observability]
enabled = true

[vars]
# Indexes that anyone may search without a key, such as "docs,blog-*".
SKERRY_PUBLIC_INDEXES = ""
${isFree ? FREE_LIMITS : PAID_LIMITS}
`;

export const workerModule = (from: string): string => `import { createWorker } from '${from}';

export default createWorker();
`;

export const remainingSteps = (name: string): string => `
1. Make the bucket:
     npx wrangler login
     npx wrangler r2 bucket create ${name}

2. Deploy, and choose two long random keys. The Worker refuses every request until it has a key or a public index.
     npx wrangler deploy
     npx wrangler secret put SKERRY_ADMIN_KEY
     npx wrangler secret put SKERRY_SEARCH_KEY

3. In Cloudflare's dashboard, make an R2 API token with "Object Read & Write" on the bucket. Then index something:
     export AWS_ENDPOINT_URL=https://ACCOUNT_ID.r2.cloudflarestorage.com AWS_REGION=auto
     export AWS_ACCESS_KEY_ID=... AWS_SECRET_ACCESS_KEY=...
     npx skerry index docs ./docs --store s3://${name}

4. Open the address that "wrangler deploy" printed.
`;
