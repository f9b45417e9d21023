import { type FileHandle, open } from 'node:fs/promises';
import type { BadRecord } from '../../indexer/inputs/records/source.ts';

/** One line of JSON for each bad record. There is no file until there is a record. */
export class RejectsFile {
  count = 0;
  private file: FileHandle | undefined;

  constructor(readonly path: string) {}

  async add({ file, line, reason, text }: BadRecord): Promise<void> {
    this.file ??= await open(this.path, 'w');
    await this.file.appendFile(`${JSON.stringify({ file, line, reason, text })}\n`);
    this.count++;
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}
