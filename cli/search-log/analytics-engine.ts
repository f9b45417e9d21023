/** Reads the searches that the Worker wrote to a dataset, through Analytics Engine's SQL API. */

import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { note } from '../terminal/output.ts';
import type { Searches } from './report.ts';

const MOST_ROWS = 100_000;
const TIME_LIMIT_MS = 120_000;

/** A stored row stands for `_sample_interval` searches. */
const statement = (dataset: string, days: number): string => `
  SELECT blob1 AS typed, blob2 AS searched, SUM(_sample_interval) AS searches, MAX(double1) AS hits,
    SUM(_sample_interval * double2) AS total_ms
  FROM "${dataset}" WHERE timestamp > NOW() - INTERVAL '${days}' DAY
  GROUP BY typed, searched ORDER BY searches DESC LIMIT ${MOST_ROWS} FORMAT JSON`;

export async function* readDataset(dataset: string, days: number, env: NodeJS.ProcessEnv): AsyncGenerator<Searches> {
  if (!/^[\w-]+$/.test(dataset)) throw illegalArgument("A dataset's name has only letters, digits, _ and -.");
  const rows = await ask(statement(dataset, days), env);
  if (rows.length === MOST_ROWS) note(`Only the ${MOST_ROWS} most common texts were read. Try fewer --days.`);
  for (const { typed, searched, searches, hits, total_ms } of rows) {
    // Large integers come as strings.
    const figures = { count: Number(searches), hits: Number(hits), totalMs: Number(total_ms) };
    yield { text: String(typed), index: String(searched), ...figures };
  }
}

/** The variables are those that wrangler reads. */
async function ask(sql: string, env: NodeJS.ProcessEnv): Promise<Record<string, unknown>[]> {
  const { CLOUDFLARE_ACCOUNT_ID: account, CLOUDFLARE_API_TOKEN: token } = env;
  if (!account || !token) throw illegalArgument('--dataset needs CLOUDFLARE_ACCOUNT_ID and CLOUDFLARE_API_TOKEN.');
  if (!/^[!-~]+$/.test(token.trim())) throw illegalArgument('CLOUDFLARE_API_TOKEN has a character that no token has.');
  const base = env.CLOUDFLARE_API_BASE_URL || 'https://api.cloudflare.com/client/v4';
  try {
    const response = await fetch(`${base}/accounts/${encodeURIComponent(account)}/analytics_engine/sql`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token.trim()}` },
      body: sql,
      signal: AbortSignal.timeout(TIME_LIMIT_MS),
    });
    const text = await response.text();
    const data = response.ok ? JSON.parse(text).data : undefined;
    if (Array.isArray(data)) return data;
    throw new Error(`it answered ${response.status}: ${text.slice(0, 500)}`);
  } catch (error) {
    const { message, cause } = error as Error;
    const reason = cause instanceof Error ? cause.message : message;
    throw new SkerryError('connect_exception', `Cannot read from Analytics Engine: ${reason}`, 503);
  }
}
