import { Buffer } from 'node:buffer';
import { illegalArgument } from '../../base/errors.ts';

/** URLs and file systems resolve `.` and `..`, so a key with such a step could leave the store's prefix. */
function stepsOf(key: string): string[] {
  const steps = key.split('/');
  if (steps.every((step) => step !== '' && step !== '.' && step !== '..')) return steps;
  throw illegalArgument(`[${key}] cannot be the name of an object`);
}

/** Empty, or ending in one slash. */
export function normalizePrefix(prefix: string): string {
  const steps = prefix.split('/').filter((step) => step !== '');
  return steps.length === 0 ? '' : `${stepsOf(steps.join('/')).join('/')}/`;
}

export const prefixedKey = (prefix: string, key: string): string => prefix + stepsOf(key).join('/');

export const urlPathOf = (key: string): string => key.split('/').map(encodeURIComponent).join('/');

const LONGEST_FILE_NAME = 255;
const UNFIT_FOR_FILE_NAME = /^\.|[#\\:*?"<>|]|[^ -\u{10ffff}]/gu;
const escapeName = (name: string): string =>
  name.replace(UNFIT_FOR_FILE_NAME, (unfit) => `#${unfit.charCodeAt(0).toString(16).padStart(2, '0')}`);

/**
 * Where a directory keeps a key. Nearly always the key itself; but a character that file systems or workerd refuse
 * becomes `#` and two hex digits, and a name that is too long is cut into folders that end in `#`.
 */
export function filePathOf(key: string): string {
  const fileNameOf = (step: string): string => {
    const name = escapeName(step);
    if (Buffer.byteLength(name) <= LONGEST_FILE_NAME) return name;
    return (step.match(/.{1,60}/gsu) ?? []).map(escapeName).join('#/');
  };
  return stepsOf(key).map(fileNameOf).join('/');
}

export const keyOfFilePath = (path: string): string =>
  path.replaceAll('#/', '').replace(/#([0-9a-f]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The ETag of a file. As in S3, it follows from the content. */
export async function contentTag(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await crypto.subtle.digest('SHA-256', bytes)).toString('hex', 0, 16);
}
