/** A document as lines that can be numbered and read in parts. */
import { COST } from '../../../base/costs.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { startOf } from './text.ts';

/** A paragraph is often one line. Wrapping it, and not cutting it, leaves all of it within reach. */
const WIDTH = 400;

export function documentText(source: JsonObject, meter: Meter): string {
  const fields = Object.entries(source).map(([field, value]) => {
    const text = typeof value === 'string' ? value : stringifyJson(value);
    meter.spend(COST.mapEntry + text.length * COST.character);
    return `${field}:${text.includes('\n') ? '\n' : ' '}${text}`;
  });
  return fields.join('\n').replace(/[^\n]+/g, wrapped);
}

function wrapped(line: string): string {
  let done = '';
  let at = 0;
  while (line.length - at > WIDTH) {
    const part = startOf(line.slice(at, at + WIDTH), WIDTH);
    const length = part.lastIndexOf(' ') + 1 || part.length;
    done += `${part.slice(0, length)}\n`;
    at += length;
  }
  return done + line.slice(at);
}
