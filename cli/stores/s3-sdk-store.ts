import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import { loadConfig } from '@smithy/core/config';
import { prefixedKey } from '../../segments/store/keys.ts';
import { type MultipartUpload, MultipartWriter } from '../../segments/store/multipart-writer.ts';
import type { ObjectEntry, ObjectStore, ObjectWriter, StoredObject } from '../../segments/store/object-store.ts';
import { checkedRange, type RangeAnswer, rangeHeader } from '../../segments/store/range-response.ts';
import { withRetries } from '../../segments/store/retrying-store.ts';
import {
  deleteEach,
  losesWrite,
  parseS3Location,
  type S3Location,
  s3Failure,
  strongEtag,
} from '../../segments/store/s3-common.ts';
import type { S3Access } from '../../segments/store/s3-store.ts';
import { reaching, StoreError } from '../../segments/store/store-errors.ts';
import { COMPLETION_LIMIT_MS, limitFor, reachingWithin } from '../../segments/store/time-limits.ts';

const PARTS_IN_FLIGHT = 4;

/** Turns a failure that the caller expects into a result, and gives undefined for any other. */
type Recovery<T> = (status: number, code: string) => { result: T } | undefined;

/** As the SDK finds it, but for its last resort: asking EC2's metadata service costs a wait everywhere else. */
const configuredRegion = (env: NodeJS.ProcessEnv): (() => Promise<string>) =>
  loadConfig(
    {
      environmentVariableSelector: () => env.AWS_REGION || env.AWS_DEFAULT_REGION || undefined,
      configFileSelector: (profile) => profile.region,
      default: 'us-east-1',
    },
    { preferredFile: 'credentials' },
  );

/** S3's API through the AWS SDK, which knows every way to find credentials. */
export class S3SdkStore implements ObjectStore {
  private readonly place: S3Location;

  private readonly client: S3Client;

  /** Variables come first, and then the profile in `~/.aws`. */
  static async open(location: string, env: NodeJS.ProcessEnv): Promise<S3SdkStore> {
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const region = await configuredRegion(env)();
    const endpoint =
      env.AWS_ENDPOINT_URL_S3 ||
      env.AWS_ENDPOINT_URL ||
      (await new S3Client({ region }).config.serviceConfiguredEndpoint?.());
    return new S3SdkStore(location, env, region, endpoint || undefined);
  }

  private constructor(
    readonly location: string,
    env: NodeJS.ProcessEnv,
    private readonly region: string,
    private readonly endpoint: string | undefined,
  ) {
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
    this.place = parseS3Location(location);
    this.client = new S3Client({
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region,
      followRegionRedirects: true,
      credentials:
        accessKeyId && secretAccessKey
          ? { accessKeyId, secretAccessKey, sessionToken: env.AWS_SESSION_TOKEN || undefined }
          : undefined,
      maxAttempts: 1, // the SDK would repeat a conditional write too
      requestChecksumCalculation: 'WHEN_REQUIRED', // not every server takes its default checksums
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
    });
  }

  /** What a Worker needs to reach the same bucket. */
  access(): Promise<S3Access> {
    return this.call(async () => {
      const { accessKeyId, secretAccessKey, sessionToken } = await this.client.config.credentials();

      return { accessKeyId, secretAccessKey, sessionToken, region: this.region, endpoint: this.endpoint };
    });
  }

  async read(key: string): Promise<StoredObject | undefined> {
    const { status, bytes, etag } = await this.get(key);
    return status === 404 ? undefined : { bytes, etag };
  }

  async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    const range = { key, offset, length };
    return checkedRange(this.location, range, await this.get(key, rangeHeader(range)));
  }

  create(key: string): ObjectWriter {
    const object = this.objectAt(key);
    const put = (Body: Uint8Array) =>
      this.within(limitFor(Body.length), (limit) => this.client.send(new PutObjectCommand({ ...object, Body }), limit));
    return new MultipartWriter({ put, begin: () => this.begin(key) }, PARTS_IN_FLIGHT);
  }

  replace(key: string, Body: Uint8Array, etag: string | undefined): Promise<string | undefined> {
    const condition = etag === undefined ? { IfNoneMatch: '*' } : { IfMatch: etag };
    const command = new PutObjectCommand({ ...this.objectAt(key), ...condition, Body });
    return this.within<string | undefined>(
      limitFor(Body.length),
      async (limit) => strongEtag((await this.client.send(command, limit)).ETag),
      (status, code) => (losesWrite(status, code) ? { result: undefined } : undefined),
    );
  }

  delete(keys: readonly string[]): Promise<void> {
    return deleteEach(keys, (key) =>
      this.within(limitFor(), (limit) => this.client.send(new DeleteObjectCommand(this.objectAt(key)), limit)),
    );
  }

  async *list(prefix: string): AsyncIterable<ObjectEntry> {
    const listing = { Bucket: this.place.bucket, Prefix: this.place.prefix + prefix };
    let token: string | undefined;
    do {
      const input = { ...listing, ContinuationToken: token };
      const page = await withRetries(() =>
        this.within(limitFor(), (limit) => this.client.send(new ListObjectsV2Command(input), limit)),
      );
      for (const { Key = '', Size = 0, LastModified, ETag } of page.Contents ?? []) {
        yield { key: Key.slice(this.place.prefix.length), size: Size, modified: Number(LastModified), etag: ETag };
      }
      token = page.NextContinuationToken;
    } while (token);
  }

  private get(key: string, Range?: string): Promise<RangeAnswer & StoredObject> {
    const nothing = { contentRange: undefined, bytes: new Uint8Array(), etag: '' };
    return this.call(
      async () => {
        const answer = await this.client.send(new GetObjectCommand({ ...this.objectAt(key), Range }));
        const bytes = (await answer.Body?.transformToByteArray()) ?? nothing.bytes;
        return { status: 200, contentRange: answer.ContentRange, bytes, etag: strongEtag(answer.ETag) };
      },
      (status, code) => (status === 416 || code === 'NoSuchKey' ? { result: { ...nothing, status } } : undefined),
    );
  }

  private async begin(key: string): Promise<MultipartUpload> {
    const object = this.objectAt(key);
    const { UploadId } = await this.within(limitFor(), (limit) =>
      this.client.send(new CreateMultipartUploadCommand(object), limit),
    );
    const upload = { ...object, UploadId };
    return {
      putPart: async (PartNumber, Body) => {
        const command = new UploadPartCommand({ ...upload, PartNumber, Body });
        return (await this.within(limitFor(Body.length), (limit) => this.client.send(command, limit))).ETag ?? '';
      },
      complete: (etags) => {
        const MultipartUpload = { Parts: etags.map((ETag, at) => ({ PartNumber: at + 1, ETag })) };
        const command = new CompleteMultipartUploadCommand({ ...upload, MultipartUpload });
        return this.within(COMPLETION_LIMIT_MS, (limit) => this.client.send(command, limit));
      },
      abort: () => this.within(limitFor(), (limit) => this.client.send(new AbortMultipartUploadCommand(upload), limit)),
    };
  }

  private objectAt(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.place.bucket, Key: prefixedKey(this.place.prefix, key) };
  }

  private within<T>(
    ms: number,
    send: (limit: { abortSignal: AbortSignal }) => Promise<T>,
    recover?: Recovery<T>,
  ): Promise<T> {
    return reachingWithin(this.location, ms, (abortSignal) => this.call(() => send({ abortSignal }), recover));
  }

  private call<T>(send: () => Promise<T>, recover?: Recovery<T>): Promise<T> {
    return reaching(this.location, async () => {
      try {
        return await send();
      } catch (error) {
        const { name, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } };
        if (name === 'CredentialsProviderError') {
          const problem = 'no credentials were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE.';
          throw new StoreError(this.location, problem, false);
        }
        const status = $metadata?.httpStatusCode ?? 0;
        if (status < 300) throw error;
        const recovered = recover?.(status, name);
        if (!recovered) throw s3Failure(this.location, status, name);
        return recovered.result;
      }
    });
  }
}
