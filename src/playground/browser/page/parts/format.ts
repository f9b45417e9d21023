import type { SearchResponse } from '../../common/api.ts';

export const number = (value: number): string => value.toLocaleString('en');

export const count = (value: number, noun: string): string => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export function totalOf({ hits: { total } }: SearchResponse): string {
  return total?.relation === 'gte' ? `${number(total.value)}+ documents` : count(total?.value ?? 0, 'document');
}

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export const since = (start: number): string => `${number(Math.round(performance.now() - start))} ms`;
