/** What a file's name suggests that it is. */
import { open } from 'node:fs/promises';

export const MARKDOWN = /\.(md|mdx|markdown)$/i;
export const HTML = /\.x?html?$/i;
export const DATA = /\.(ndjson|jsonl?|csv|tsv|parquet)(\.gz)?$/i;
/** What lies beside the pages of a site. */
export const ASSET = /\.(css|map|json|xml|txt|ya?ml|toml|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|eot|pdf|mp4)$/i;

export async function firstBytes(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Any text is valid Markdown, so only the name can tell. Data that was saved under a page's name is still data. */
export async function isPage(path: string): Promise<boolean> {
  if (!MARKDOWN.test(path) && !HTML.test(path)) return false;
  const start = (await firstBytes(path, 1024)).toString();
  return !/^\ufeff?\s*(\[\s*)?\{\s*"/.test(start) && (MARKDOWN.test(path) || start.includes('<'));
}

/** Such as the `_SUCCESS` and `.crc` files that Spark leaves among its data. */
export const isBookkeeping = (path: string): boolean => /(^|\/)[._]/.test(path);
