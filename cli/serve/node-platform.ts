/** What `skerry serve` has in place of Cloudflare's variables, bucket, rate limiter and header of the address. */

import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import type { RateLimiter } from '../../src/platform/platform.ts';
import type { Variables } from '../../src/platform/variables.ts';
import { DirectoryStore } from '../stores/directory-store.ts';
import { isBucket } from '../stores/open-store.ts';
import type { ServeOptions } from './options.ts';

/** `SKERRY_DEV` would open it to anyone who sends `Host: localhost`. */
export const servedVariables = ({ store }: ServeOptions, env: NodeJS.ProcessEnv): Variables => ({
  ...env,
  SKERRY_DEV: false,
  SKERRY_STORE: store,
});

/** Through the AWS SDK, which renews the credentials of a role. It waits for a bucket as long as a request can. */
export async function openServedStore(location: string, env: NodeJS.ProcessEnv): Promise<ObjectStore> {
  if (!isBucket(location)) return new DirectoryStore(location);
  const { S3SdkStore } = await import('../stores/s3-sdk-store.ts');
  return new RetryingStore(await S3SdkStore.open(location, env));
}

export class CallerAddresses {
  private readonly known = new WeakMap<Request, string>();

  constructor(private readonly proxyHeader: string | undefined) {}

  /** A proxy appends the address that it saw. What comes before that, the caller may have made up. */
  note(request: Request, { socket }: IncomingMessage): void {
    const last = this.proxyHeader && request.headers.get(this.proxyHeader)?.split(',').at(-1)?.trim();
    const [, ipv6, ipv4] = /^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/.exec(last ?? '') ?? [];
    const forwarded = ipv6 ?? ipv4 ?? last ?? '';
    // A socket that has closed has no address, and a request without one would not be counted.
    this.known.set(request, isIP(forwarded) ? forwarded : (socket.remoteAddress ?? 'unknown'));
  }

  readonly of = (request: Request): string | undefined => this.known.get(request);
}

const MINUTE_MS = 60_000;
/** About 10 MB. With more callers than this, the minute ends early. */
const MOST_COUNTED = 100_000;

/** Counts in this process alone. */
export class MinuteLimiter implements RateLimiter {
  private readonly counts = new Map<string, number>();
  private since = Date.now();

  constructor(private readonly most: number) {}

  async limit({ key }: { key: string }): Promise<{ success: boolean }> {
    if (Date.now() - this.since >= MINUTE_MS || this.counts.size >= MOST_COUNTED) {
      this.counts.clear();
      this.since = Date.now();
    }
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return { success: count <= this.most };
  }
}
