import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';

/** An empty directory, which is removed when the run ends. */
export const temporaryDirectory = () => mkdtempSync(join(inject('temporaryRoot'), 'test-'));
