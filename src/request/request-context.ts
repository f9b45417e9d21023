import type { Repository } from '../../indexer/commit/repository.ts';
import type { Writer } from '../../indexer/write/writer.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import type { LoggedSearch } from '../platform/platform.ts';
import type { SearchResources } from '../state/search-state.ts';
import type { Commits } from './commits.ts';
import type { RequestCalls } from './object-calls.ts';
import type { Principal } from './principal.ts';
import type { ReadAccount } from './read-account.ts';
import type { Settings } from './settings.ts';

/** What one request works with. Everything below `src/http` takes this, and knows nothing of HTTP. */
export interface RequestContext extends SearchResources {
  readonly principal: Principal;
  readonly settings: Settings;
  readonly repository: Repository;
  readonly writer: Writer;
  readonly commits: Commits;
  readonly reads: ReadAccount;
  /** Undefined if there are none, and in an object's own work. */
  readonly objects: RequestCalls | undefined;
  /** What is claimed here is held until the response has been made. Shorter work takes a scope of it. */
  readonly memory: MemoryAccount;
  /** When the request arrived, in milliseconds since the epoch. */
  readonly startedAt: number;
  /** What it has searched for, to be logged. Undefined unless searches are. */
  readonly searches: LoggedSearch[] | undefined;

  /** Claims memory until the request ends. Returns a promise only if it must wait for some. */
  hold(bytes: number): Promise<void> | undefined;
  /** Adds a `Warning` header to the response. */
  warn(message: string): void;
  /** Records that the answer depends on more than the request and the commits that it names, so none may keep it. */
  forbidCaching(): void;
}
