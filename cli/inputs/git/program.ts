/**
 * Runs `git`, without a shell, so that it cannot ask a question, run a program that a repository names, or reach the
 * network for a repository on this machine.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { devNull } from 'node:os';
import { buffer, text } from 'node:stream/consumers';
import { SkerryError } from '../../../base/errors.ts';
import { withoutCredentials } from './address.ts';

/** A hook is given these for its own repository, and they would override the one that is meant. */
const OTHER_REPOSITORY =
  /^GIT_(DIR|(IMPLICIT_)?WORK_TREE|COMMON_DIR|(INDEX|SHALLOW|GRAFT)_FILE|.*OBJECT_DIRECTOR.*|QUARANTINE_PATH|NAMESPACE|PREFIX|CONFIG|.*_PATHSPECS)$/;

const SETTINGS = ['core.fsmonitor=false', `core.hooksPath=${devNull}`, 'gc.auto=0', 'maintenance.auto=false'];

/** A transfer that stands still for two minutes is given up. */
const DEFAULT_VARIABLES = { GIT_HTTP_LOW_SPEED_LIMIT: '1', GIT_HTTP_LOW_SPEED_TIME: '120' };

const VARIABLES = {
  LC_ALL: 'C',
  GIT_TERMINAL_PROMPT: '0',
  GCM_INTERACTIVE: 'never',
  SSH_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_NO_REPLACE_OBJECTS: '1',
  GIT_NO_LAZY_FETCH: '1',
};

/** A session of its own has no terminal, on which ssh would ask for a password or about a host's key. */
const HAS_SESSIONS = process.platform !== 'win32';

export class GitError extends SkerryError {
  constructor(
    name: string,
    /** What Git said. */
    readonly complaint: string,
  ) {
    super('illegal_argument_exception', `Cannot read ${name}: ${complaint}`, 400);
  }
}

interface Place {
  /** What messages call the repository. */
  readonly name: string;
  /** Where to run. Without it, Git runs outside any repository. */
  readonly folder?: string;
  /** The URL of the remote `origin`, which is then never written to a file. Without it, Git may fetch nothing. */
  readonly origin?: string;
  readonly signal?: AbortSignal;
}

interface Call {
  readonly input?: string;
  /** An exit code that means "no" or "none", and is no failure. */
  readonly noneCode?: number;
  /** Hears each line that a successful command wrote to standard error. */
  onRemark?(line: string): void;
}

export class Git {
  constructor(readonly place: Place) {}

  bytes(args: readonly string[], call?: Call): Promise<Buffer> {
    return buffer(this.stream(args, call));
  }

  async lines(args: readonly string[], call?: Call): Promise<string[]> {
    return (await this.bytes(args, call)).toString().split('\n').filter(Boolean);
  }

  /** Standard output. Git is stopped if the reader leaves early. */
  async *stream(args: readonly string[], { input, noneCode, onRemark }: Call = {}): AsyncGenerator<Buffer> {
    const { name, folder, origin, signal } = this.place;
    signal?.throwIfAborted();
    const settings = origin === undefined ? SETTINGS : [...SETTINGS, `remote.origin.url=${origin}`];
    const where = folder === undefined ? [`--git-dir=${devNull}`] : ['-C', folder];
    const child = spawn('git', [...where, ...settings.flatMap((setting) => ['-c', setting]), ...args], {
      env: environment(origin === undefined ? 'none' : 'file:git:ssh:http:https'),
      detached: HAS_SESSIONS,
    });
    await once(child, 'spawn').catch((error: NodeJS.ErrnoException) => {
      throw new GitError(name, error.code === 'ENOENT' ? 'the program git is not on the PATH' : error.message);
    });
    const stop = (): void => {
      try {
        if (child.pid && child.exitCode === null && !child.signalCode)
          process.kill(HAS_SESSIONS ? -child.pid : child.pid);
      } catch {
        // It has just ended by itself.
      }
    };
    signal?.addEventListener('abort', stop);
    try {
      const ending = Promise.all([once(child, 'close'), text(child.stderr)]);
      // If Git leaves without reading it all, its exit code tells why.
      child.stdin.on('error', () => {}).end(input);
      yield* child.stdout;
      const [[code], remarks] = await ending;
      signal?.throwIfAborted();
      const lines = withoutCredentials(remarks, origin)
        .split(/[\r\n]+/)
        .filter(Boolean);
      if (code !== 0 && code !== noneCode) throw new GitError(name, complaintIn(lines) || `git ${args[0]} failed`);
      for (const line of lines) onRemark?.(line);
    } finally {
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}

function environment(protocols: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !OTHER_REPOSITORY.test(name));
  return { ...DEFAULT_VARIABLES, ...Object.fromEntries(inherited), ...VARIABLES, GIT_ALLOW_PROTOCOL: protocols };
}

const complaintIn = (lines: readonly string[]): string =>
  lines
    .filter((line) => !line.startsWith('hint:'))
    .map((line) => line.replace(/^(fatal|error): /, '').trim())
    .join('\n');

/** The items of output that was asked for with `-z`. They stay bytes, since a file's name need not be UTF-8. */
export function* itemsOf(output: Buffer): Generator<Buffer> {
  for (let start = 0, end = output.indexOf(0); end >= 0; start = end + 1, end = output.indexOf(0, start)) {
    yield output.subarray(start, end);
  }
}
