/** What a file's name suggests that it is. */
import { existsSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';

export const MARKDOWN = /\.(md|mdx|markdown)$/i;
export const HTML = /\.x?html?$/i;
const CODE =
  /\.([cm]?[jt]sx?|py|rb|go|rs|java|kt|scala|swift|php|pl|lua|sh|sql|[ch]|cc|[ch]pp|cs|css|vue|svelte|hs|exs?|zig)$/i;

export const isPageName = (path: string): boolean => MARKDOWN.test(path) || HTML.test(path);

export const isUnpublished = (path: string): boolean => /(^|\/)(\.|node_modules\/)/.test(path);

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export async function firstBytes(path: string, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Any text is valid Markdown, and a table too, so only the name can tell. JSON under such a name is still data. */
export async function kindOfFile(path: string): Promise<'site' | 'source' | 'data'> {
  if (!isPageName(path) && !CODE.test(path)) return 'data';
  const start = (await firstBytes(path, 1024)).toString();
  if (/^\ufeff?\s*(\[\s*)?\{\s*"/.test(start)) return 'data';
  if (CODE.test(path)) return 'source';
  return MARKDOWN.test(path) || start.includes('<') ? 'site' : 'data';
}
