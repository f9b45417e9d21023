import { MissingObjectError } from '../../base/errors.ts';
import type { Span } from './object-store.ts';
import { StoreError, truncatedObject } from './store-errors.ts';

interface ByteRange {
  readonly key: string;
  readonly offset: number;
  readonly length: number;
}

export const rangeHeader = ({ offset, length }: Span): string => `bytes=${offset}-${offset + length - 1}`;

/** Whether the response says that its body is exactly this range. */
export const isAnswerTo = ({ offset, length }: Span, { status, headers }: Response): boolean =>
  status === 206 && headers.get('content-range')?.startsWith(`bytes ${offset}-${offset + length - 1}/`) === true;

/** What an HTTP server answered to `rangeHeader`. */
export interface RangeAnswer {
  readonly status: number;
  readonly contentRange: string | null | undefined;
  readonly bytes: Uint8Array;
}

/** The bytes asked for, if that is what came. A server may answer 200 to a range that covers the whole object. */
export function checkedRange(location: string, range: ByteRange, answer: RangeAnswer): Uint8Array {
  const { key, offset, length } = range;
  const { status, contentRange, bytes } = answer;
  if (status === 404) throw new MissingObjectError(key);
  const [, first = 0, size = bytes.length] = /^bytes (\d+)-\d+\/(\d+)$/.exec(contentRange ?? '') ?? [];
  if (status === 416 || Number(size) < offset + length) throw truncatedObject(key, offset + length);
  if (Number(first) === offset && bytes.length === length) return bytes;
  throw new StoreError(location, `asked for ${length} bytes at ${offset}, it sent ${bytes.length} at ${first}`, true);
}

export async function rangeAnswer(response: Response): Promise<RangeAnswer> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  return { status: response.status, contentRange: response.headers.get('content-range'), bytes };
}
