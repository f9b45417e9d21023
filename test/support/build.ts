import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

let built = false;

/** The path of a file in `dist/`, which is brought up to date first. */
export function builtFile(name) {
  if (!built) execFileSync(process.execPath, ['scripts/build.js'], { cwd: ROOT });
  built = true;
  return `${ROOT}dist/${name}`;
}
