import { execFileSync } from 'node:child_process';

/** Starts a server of scripts/service, unless it runs already, and returns its URL. */
export const service = (name) => execFileSync('scripts/service', ['start', name], { encoding: 'utf8' }).trim();
