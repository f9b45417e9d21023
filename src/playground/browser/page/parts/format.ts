import type { Total } from '../../common/api.ts';

export const number = (value: number): string => value.toLocaleString('en');

export const nounFor = (value: number, noun: string): string => (value === 1 ? noun : `${noun}s`);

export const count = (value: number, noun: string): string => `${number(value)} ${nounFor(value, noun)}`;

export const totalOf = (total: Total | undefined, noun = 'document'): string =>
  total?.relation === 'gte' ? `${number(total.value)}+ ${noun}s` : count(total?.value ?? 0, noun);

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export const since = (start: number): string => `${number(Math.round(performance.now() - start))} ms`;
