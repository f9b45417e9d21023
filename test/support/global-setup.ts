import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './build.ts';

export default function setUp({ provide }) {
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: ROOT });
  const root = mkdtempSync(join(tmpdir(), 'skerry-test-'));
  provide('temporaryRoot', root);
  return () => rmSync(root, { recursive: true, force: true });
}
