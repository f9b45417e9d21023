import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp({ provide }) {
  const root = mkdtempSync(join(tmpdir(), 'skerry-test-'));
  provide('temporaryRoot', root);
  return () => rmSync(root, { recursive: true, force: true });
}
