/** What `skerry` exports under Node. A store must be in the same bundle as the Worker, which knows errors by their class. */

import type { ObjectStore } from '../segments/store/object-store.ts';
import { DirectoryStore } from './stores/directory-store.ts';

export * from '../src/worker.ts';
export { default } from '../src/worker.ts';

export const directoryStore = (path: string): ObjectStore => new DirectoryStore(path);
