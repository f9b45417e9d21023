import { Buffer } from 'node:buffer';
import type { ObjectWriter } from './object-store.ts';
import { withRetries } from './retrying-store.ts';

/** The two ways in which a bucket takes one object. Every call must be safe to repeat. */
interface UploadTarget {
  put(bytes: Uint8Array): Promise<unknown>;
  begin(): Promise<MultipartUpload>;
}

export interface MultipartUpload {
  /** Parts are numbered from one. Returns the part's ETag. */
  putPart(number: number, bytes: Uint8Array): Promise<string>;
  complete(etags: readonly string[]): Promise<unknown>;
  abort(): Promise<unknown>;
}

/** The least that S3 and R2 allow. 10,000 such parts hold far more than a segment's 4 GiB. */
export const PART_BYTES = 5 * 2 ** 20;

/** Uploads a small object in one call, and a large one in parts of equal size, which R2 insists on. */
export class MultipartWriter implements ObjectWriter {
  private chunks: Uint8Array[] = [];
  private buffered = 0;
  private upload: MultipartUpload | undefined;
  private readonly etags: Promise<string>[] = [];

  constructor(
    private readonly target: UploadTarget,
    private readonly partsInFlight = 1,
  ) {}

  async write(bytes: Uint8Array): Promise<void> {
    let rest = bytes;
    while (this.buffered + rest.length > PART_BYTES) {
      const room = PART_BYTES - this.buffered;
      this.chunks.push(rest.subarray(0, room));
      rest = rest.subarray(room);
      await this.sendPart();
    }
    this.chunks.push(rest);
    this.buffered += rest.length;
  }

  async finish(): Promise<void> {
    const { upload } = this;
    if (upload) {
      await this.sendPart();
      const etags = await Promise.all(this.etags);
      await withRetries(() => upload.complete(etags));
    } else {
      const bytes = this.take();
      await withRetries(() => this.target.put(bytes));
    }
  }

  async abort(): Promise<void> {
    this.chunks = [];
    await Promise.allSettled(this.etags);
    await this.upload?.abort().catch(() => {});
  }

  private async sendPart(): Promise<void> {
    this.upload ??= await withRetries(() => this.target.begin());
    const { upload } = this;
    const bytes = this.take();
    const number = this.etags.length + 1;
    const etag = withRetries(() => upload.putPart(number, bytes));
    etag.catch(() => {}); // reported when its turn to be awaited comes
    this.etags.push(etag);
    await this.etags.at(-this.partsInFlight);
  }

  private take(): Uint8Array {
    this.buffered = 0;
    return Buffer.concat(this.chunks.splice(0));
  }
}
