import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a file in `dist/`, which each run of the tests brings up to date first. */
export const builtFile = (name) => `${ROOT}dist/${name}`;
