/** Has a web worker find a file's colours. Its script is fetched only now, so no other view pays for the grammars. */
import type { ColourRequest, ColourRuns } from '../../../colours/messages.ts';
import type { Api } from '../../../common/api.ts';

/** Far more than a file of some megabytes takes, unless a grammar is backtracking. */
const PATIENCE_MS = 30_000;

/** Not yet in TypeScript's DOM. Absent in browsers that do not enforce it. */
declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: ''): string } }
  | undefined;

/** The content security policy allows this one policy, once, and all that it can make is this one address. */
let scriptUrl: string | undefined;

function trusted(url: string): string {
  if (typeof trustedTypes === 'undefined') return url;
  return trustedTypes.createPolicy('colours', { createScriptURL: () => url }).createScriptURL('');
}

/** Undefined if the colours cannot be had. */
export function findColours(api: Api, file: ColourRequest, lifetime: AbortSignal): Promise<ColourRuns | undefined> {
  scriptUrl ??= trusted(api.url('_skerry/syntax-colours.js').href);
  const worker = new Worker(scriptUrl);
  worker.postMessage(file);
  return new Promise<ColourRuns | undefined>((resolve) => {
    const giveUp = (event?: Event): void => {
      event?.preventDefault();
      resolve(undefined);
    };
    worker.addEventListener('message', ({ data }) => resolve(data));
    worker.addEventListener('error', giveUp);
    lifetime.addEventListener('abort', giveUp);
    setTimeout(giveUp, PATIENCE_MS);
  }).finally(() => worker.terminate());
}
