export interface ServeOptions {
  readonly store: string;
  readonly host: string;
  readonly port: number;
  readonly processes: number;
  readonly cron: string;
  /** Requests a minute from one address. With 0, there is no limit. */
  readonly rateLimit: number;
  /** The header in which a proxy gives the caller's address. */
  readonly trustProxy?: string;
}

/** A child's one argument, as JSON. */
export interface Assignment extends ServeOptions {
  readonly job: 'requests' | 'cron';
}

/** From a child that cannot do its job, just before it exits. */
export interface Complaint {
  readonly problem: string;
}

export const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
