/**
 * Pages of segments in the edge cache, for one request. An object never changes, so neither does a page.
 *
 * A header has a checksum for each block of the page, so that part of one can be read and trusted. The checksums cover
 * the page's address too: bytes that are damaged, or that belong anywhere else, are a miss.
 */
import { crc32 } from 'node:zlib';
import { COST } from '../../base/costs.ts';
import type { Range } from '../../segments/io/join-ranges.ts';
import type { SharedPages } from '../../segments/io/page-reader.ts';
import type { PieceRef } from '../../segments/io/piece.ts';
import { rangeHeader } from '../../segments/store/range-response.ts';
import type { EdgeCache, Execution } from '../platform/platform.ts';
import type { ReadAccount } from './read-account.ts';

const BLOCK_BYTES = 16 * 1024;
const CHECKSUMS = 'x-skerry-checksums';
const HEX_DIGITS = 8;

export interface EdgeAccess {
  readonly cache: EdgeCache;
  /** What every page's address begins with. */
  readonly baseUrl: string;
  readonly seconds: number;
  /** Each call counts as a subrequest. */
  readonly account: ReadAccount;
  readonly execution: Execution | undefined;
}

export class EdgePages implements SharedPages {
  constructor(private readonly access: EdgeAccess) {}

  get callsLeft(): number {
    return this.access.account.cacheCallsLeft;
  }

  async read(page: Range, part: PieceRef): Promise<Uint8Array | undefined> {
    const offset = part.offset - (part.offset % BLOCK_BYTES);
    const end = Math.min(page.length, Math.ceil((part.offset + part.length) / BLOCK_BYTES) * BLOCK_BYTES);
    const blocks = await this.readBlocks(page, { offset, length: end - offset }).catch(() => undefined);
    return blocks?.subarray(part.offset - offset, part.offset - offset + part.length);
  }

  write(page: Range, bytes: Uint8Array): Promise<void> {
    const writing = this.put(page, bytes).catch(() => {});
    this.access.execution?.waitUntil(writing);
    return writing;
  }

  private async readBlocks(page: Range, blocks: PieceRef): Promise<Uint8Array | undefined> {
    const url = this.urlOf(page);
    this.access.account.countCacheCall(COST.read + blocks.length * COST.nativeByte);
    const response = await this.access.cache.match(url, { range: rangeHeader(blocks) });
    if (response === undefined) return undefined;
    const body = new Uint8Array(await response.arrayBuffer());
    // A cache may ignore the range.
    const bytes = response.status === 200 ? body.subarray(blocks.offset, blocks.offset + blocks.length) : body;
    const isIntact = response.headers
      .get(CHECKSUMS)
      ?.startsWith(checksumsOf(url, blocks.offset, bytes), (blocks.offset / BLOCK_BYTES) * HEX_DIGITS);
    return bytes.length === blocks.length && isIntact ? bytes : undefined;
  }

  private async put(page: Range, bytes: Uint8Array): Promise<void> {
    const url = this.urlOf(page);
    this.access.account.countCacheCall(COST.read + bytes.length * COST.nativeByte);
    const headers = {
      'cache-control': `max-age=${this.access.seconds}`,
      // Without it, the cache serves no ranges.
      'content-length': String(bytes.length),
      [CHECKSUMS]: checksumsOf(url, 0, bytes),
    };
    await this.access.cache.put(url, new Response(bytes, { headers }));
  }

  private urlOf({ key, offset, length }: Range): string {
    return `${this.access.baseUrl}/${encodeURIComponent(key)}/${offset}-${length}`;
  }
}

/** `bytes` begin at `offset` in their page. */
function checksumsOf(url: string, offset: number, bytes: Uint8Array): string {
  let checksums = '';
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const checksum = crc32(bytes.subarray(at, at + BLOCK_BYTES), crc32(`${url} ${offset + at}`));
    checksums += checksum.toString(16).padStart(HEX_DIGITS, '0');
  }
  return checksums;
}
