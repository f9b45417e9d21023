import { randomBytes } from 'node:crypto';
import { AwsClient } from 'aws4fetch';

const CREDENTIALS = { accessKeyId: 'skerry', secretAccessKey: 'skerry-secret' };

export function s3Url() {
  if (process.env.SKERRY_TEST_S3) return process.env.SKERRY_TEST_S3;
  throw new Error('Set SKERRY_TEST_S3 to the URL that "scripts/service start s3" prints.');
}

/** The variables that point the command line or the Worker at MinIO, or at a proxy before it. */
export const s3Environment = (endpoint = s3Url()) => ({
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: 'us-east-1',
  AWS_ACCESS_KEY_ID: CREDENTIALS.accessKeyId,
  AWS_SECRET_ACCESS_KEY: CREDENTIALS.secretAccessKey,
});

/** An empty bucket on MinIO. Resolves to `{name, store, env, remove}`, where `store` is a value for `--store`. */
export async function temporaryBucket() {
  const name = `skerry-test-${randomBytes(6).toString('hex')}`;
  const client = new AwsClient({ ...CREDENTIALS, service: 's3', region: 'us-east-1', retries: 0 });
  const call = async (method, headers = {}) => {
    const response = await client.fetch(`${s3Url()}/${name}`, { method, headers });
    if (!response.ok) throw new Error(`${method} of bucket ${name} answered ${response.status}`);
  };
  await call('PUT');
  const remove = () => call('DELETE', { 'x-minio-force-delete': 'true' });
  return { name, store: `s3://${name}/store`, env: s3Environment(), remove };
}
