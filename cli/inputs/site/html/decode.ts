/** The text of an HTML page's bytes. */
import { isAscii, isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { decodeWindows1252, isMeantAsUtf8, markedEncoding } from '../../../../indexer/inputs/encoding.ts';

type Sniff = (bytes: Uint8Array, options: { transportLayerEncodingLabel?: string; defaultEncoding: string }) => string;

// The package has no types.
const sniff: Sniff = createRequire(import.meta.url)('html-encoding-sniffer');

const XML_DECLARATION = /^<\?xml[^>]*\sencoding=["']([\w-]+)/;
/** The standard looks at the first kilobyte. A browser that meets a later declaration starts again. */
const LATE_DECLARATION = /<meta\s[^<>]*charset[^<>]*>/i;

export interface DecodedPage {
  readonly text: string;
  /** Whether it is not UTF-8, and nothing said what it is. */
  readonly isGuess: boolean;
}

function declaredEncoding(bytes: Buffer, served: string | undefined): string {
  const head = bytes.toString('latin1', 0, 1 << 16);
  const find = (within: Uint8Array, label?: string): string =>
    sniff(within, { transportLayerEncodingLabel: label, defaultEncoding: '' }).toLowerCase();
  return (
    find(bytes, served) ||
    find(Buffer.from(LATE_DECLARATION.exec(head)?.[0] ?? '')) ||
    find(Buffer.of(), XML_DECLARATION.exec(head)?.[1])
  );
}

/**
 * As the HTML standard says, unless the bytes disprove it: files are often converted to or from UTF-8 and keep their
 * old `<meta>`. `served` is the charset of a `Content-Type`, and `fallback` is for a page that declares none.
 */
export function decodePage(bytes: Buffer, served: string | undefined, fallback: string | undefined): DecodedPage {
  const declared = declaredEncoding(bytes, served);
  const isDisproved = declared === 'utf-8' ? !isMeantAsUtf8(bytes) : !isAscii(bytes) && isUtf8(bytes);
  const believed = isDisproved || !isDecodable(declared) ? undefined : declared;
  const encoding = markedEncoding(bytes) ?? believed ?? (isMeantAsUtf8(bytes) ? 'utf-8' : fallback);
  const isWestern = encoding === undefined || encoding === 'windows-1252';
  return { text: isWestern ? decodeWindows1252(bytes) : new TextDecoder(encoding).decode(bytes), isGuess: !encoding };
}

function isDecodable(encoding: string): boolean {
  try {
    return Boolean(new TextDecoder(encoding));
  } catch {
    return false;
  }
}
