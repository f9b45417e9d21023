import { AwsV4Signer } from 'aws4fetch';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { prefixedKey, urlPathOf } from './keys.ts';
import { type MultipartUpload, MultipartWriter } from './multipart-writer.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, Span, StoredObject } from './object-store.ts';
import { checkedRange, isAnswerTo, type RangeAnswer, rangeAnswer, rangeHeader } from './range-response.ts';
import { coveringSpan, pickSpans } from './read-spans.ts';
import { withRetries } from './retrying-store.ts';
import { deleteEach, losesWrite, parseS3Location, s3Failure, strongEtag } from './s3-common.ts';
import { reaching } from './store-errors.ts';
import { COMPLETION_LIMIT_MS, limitFor, reachingWithin } from './time-limits.ts';

export interface S3Access {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
  readonly region: string;
  /** For any server but Amazon's. The bucket then goes in the path. */
  readonly endpoint?: string;
}

interface Call {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: Uint8Array | string;
  readonly limitMs?: number;
  /** Picks the failures that the caller deals with. Any other is thrown. */
  readonly expects?: (status: number, code: string | undefined) => boolean;
}

type Answer = RangeAnswer & { readonly etag: string };

const isMissing = (status: number, code: string | undefined): boolean => status === 404 && code !== 'NoSuchBucket';

const isBadRange = (status: number, code: string | undefined): boolean => status === 416 || isMissing(status, code);

/** S3's API through `fetch`, for the Worker, where the AWS SDK is too large and cannot parse a listing. */
export class S3Store implements ObjectStore {
  private readonly bucketUrl: string;
  private readonly prefix: string;
  private readonly signingKeys = new Map<string, ArrayBuffer>();

  constructor(
    readonly location: string,
    private readonly access: S3Access,
  ) {
    const { bucket, prefix } = parseS3Location(location);
    this.bucketUrl = bucketUrl(bucket, access);
    this.prefix = prefix;
  }

  async read(key: string): Promise<StoredObject | undefined> {
    const { status, bytes, etag } = await this.get(key, { expects: isMissing });
    return status === 404 ? undefined : { bytes, etag };
  }

  async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    const range = { key, offset, length };
    const answer = await this.get(key, {
      headers: { range: rangeHeader(range) },
      expects: isBadRange,
    });
    return checkedRange(this.location, range, answer);
  }

  readSpans(key: string, spans: readonly Span[]): Promise<Uint8Array[]> {
    const range = { key, ...coveringSpan(spans) };
    return reaching(this.location, async () => {
      const response = await this.fetch(this.urlOf(key), { headers: { range: rangeHeader(range) } });
      if (response.body && isAnswerTo(range, response)) return pickSpans(response.body, spans);
      const bytes = checkedRange(this.location, range, await this.answerOf(response, isBadRange));
      return spans.map(({ offset, length }) => bytes.slice(offset - range.offset, offset - range.offset + length));
    });
  }

  create(key: string): ObjectWriter {
    const url = this.urlOf(key);
    return new MultipartWriter({
      put: (body) => this.send(url, { method: 'PUT', body }),
      begin: () => this.begin(url),
    });
  }

  async replace(key: string, body: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    const headers: Call['headers'] = etag === undefined ? { 'if-none-match': '*' } : { 'if-match': etag };
    const answer = await this.send(this.urlOf(key), { method: 'PUT', headers, body, expects: losesWrite });
    return answer.status < 300 ? answer.etag : undefined;
  }

  delete(keys: readonly string[]): Promise<void> {
    return deleteEach(keys, (key) => this.send(this.urlOf(key), { method: 'DELETE', expects: isMissing }));
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    const first = `${this.bucketUrl}/?list-type=2&prefix=${encodeURIComponent(this.prefix + prefix)}`;
    let token: string | undefined;
    do {
      const url = token ? `${first}&continuation-token=${encodeURIComponent(token)}` : first;
      const page = fromUtf8((await withRetries(() => this.send(url, {}))).bytes);
      for (const item of page.split('<Contents>').slice(1)) {
        const [key, size, modified, etag] = ['Key', 'Size', 'LastModified', 'ETag'].map(
          (name) => element(item, name) ?? '',
        );
        yield { key: key.slice(this.prefix.length), size: Number(size), modified: Date.parse(modified), etag };
      }
      token = element(page, 'NextContinuationToken');
    } while (token);
  }

  private async begin(url: string): Promise<MultipartUpload> {
    const begun = fromUtf8((await this.send(`${url}?uploads`, { method: 'POST' })).bytes);
    const upload = `${url}?uploadId=${encodeURIComponent(element(begun, 'UploadId') ?? '')}`;
    return {
      putPart: async (number, body) =>
        (await this.send(`${upload}&partNumber=${number}`, { method: 'PUT', body })).etag,
      complete: async (etags) => {
        const parts = etags.map((etag, at) => `<Part><PartNumber>${at + 1}</PartNumber><ETag>${etag}</ETag></Part>`);
        const body = `<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`;
        const { status, bytes } = await this.send(upload, { method: 'POST', body, limitMs: COMPLETION_LIMIT_MS });
        const code = element(fromUtf8(bytes), 'Code'); // this call can fail after it has answered 200
        if (code) throw s3Failure(this.location, status, code);
      },
      abort: () => this.send(upload, { method: 'DELETE' }),
    };
  }

  private urlOf(key: string): string {
    return `${this.bucketUrl}/${urlPathOf(prefixedKey(this.prefix, key))}`;
  }

  private get(key: string, call: Call): Promise<Answer> {
    return reaching(this.location, async () => this.answerOf(await this.fetch(this.urlOf(key), call), call.expects));
  }

  private send(url: string, call: Call): Promise<Answer> {
    return reachingWithin(this.location, call.limitMs ?? limitFor(call.body?.length), async (signal) =>
      this.answerOf(await this.fetch(url, call, signal), call.expects),
    );
  }

  private async fetch(url: string, { method = 'GET', headers, body }: Call, signal?: AbortSignal): Promise<Response> {
    // There is one for each day.
    if (this.signingKeys.size > 1) this.signingKeys.clear();
    const signer = new AwsV4Signer({ ...this.access, service: 's3', cache: this.signingKeys, url, method, headers });
    const signed = await signer.sign();
    return fetch(signed.url, { method, headers: signed.headers, body, redirect: 'manual', signal });
  }

  private async answerOf(response: Response, expects: Call['expects']): Promise<Answer> {
    const answer = await rangeAnswer(response);
    const code = response.ok ? undefined : element(fromUtf8(answer.bytes), 'Code');
    if (!response.ok && !expects?.(response.status, code)) throw s3Failure(this.location, response.status, code);
    return { ...answer, etag: strongEtag(response.headers.get('etag')) };
  }
}

function bucketUrl(bucket: string, { endpoint, region }: S3Access): string {
  if (endpoint) return `${endpoint.replace(/\/+$/, '')}/${bucket}`;
  const host = `s3.${region}.amazonaws.com`;
  // Amazon's certificate does not cover a host name with further dots in it.
  return bucket.includes('.') ? `https://${host}/${bucket}` : `https://${bucket}.${host}`;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The text of the first element of this name. S3's answers are flat enough to need no XML parser. */
function element(xml: string, name: string): string | undefined {
  const start = xml.indexOf(`<${name}>`);
  if (start < 0) return undefined;
  return xml
    .slice(start + name.length + 2, xml.indexOf(`</${name}>`, start))
    .replace(/&(amp|lt|gt|quot|apos);|&#(x?[0-9a-fA-F]+);/g, (_, entity, code) =>
      entity ? ENTITIES[entity] : String.fromCodePoint(Number(`0${code}`)),
    );
}
