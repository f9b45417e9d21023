import { Buffer } from 'node:buffer';
import { gunzipSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { illegalArgument, SkerryError } from '../../segments/errors.ts';

const DECOMPRESSORS = new Map<string, (bytes: Uint8Array, options: ZlibOptions) => Uint8Array>([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['identity', (bytes) => bytes],
]);

/** Claims memory for so many bytes of body. */
type Hold = (bytes: number) => Promise<void> | undefined;

const decoder = new TextDecoder('utf-8', { fatal: true });

const tooLarge = (limit: number): SkerryError =>
  new SkerryError(
    'content_too_long_exception',
    `The request body is larger than the limit of ${limit} bytes. Send it in parts, or use "skerry index".`,
    413,
  );

/** The body as text, whatever its content type says. */
export async function readBody(request: Request, limit: number, hold: Hold): Promise<string> {
  const declared = request.headers.get('content-length');
  if (declared === null && request.body === null) return '';
  if (Number(declared) > limit) throw tooLarge(limit);
  await hold(Number(declared));
  const sent = declared === null ? await readChunks(request, limit, hold) : new Uint8Array(await request.arrayBuffer());
  if (sent.length === 0) return '';
  const encoding = request.headers.get('content-encoding');
  const bytes = encoding === null ? sent : decompress(sent, encoding, limit);
  if (bytes !== sent) await hold(bytes.length);
  try {
    return decoder.decode(bytes);
  } catch {
    throw new SkerryError('x_content_parse_exception', 'The request body is not valid UTF-8');
  }
}

/** Reads what is left of a body and drops it. Answering before that would reset a keep-alive connection. */
export async function drainBody(request: Request): Promise<void> {
  if (request.body === null || request.body.locked) return;
  await request.body.pipeTo(new WritableStream()).catch(() => {});
}

async function readChunks(request: Request, limit: number, hold: Hold): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    await hold(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function decompress(bytes: Uint8Array, encoding: string, limit: number): Uint8Array {
  const decompressor = DECOMPRESSORS.get(encoding.toLowerCase());
  if (!decompressor) throw illegalArgument(`Content-Encoding [${encoding}] is not supported. Use gzip.`);
  try {
    return decompressor(bytes, { maxOutputLength: limit });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(limit) : illegalArgument(`The request body is not valid ${encoding}`);
  }
}
