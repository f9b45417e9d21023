/** Mustache templates, with the three functions that Elasticsearch adds. */
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';

export type MustacheNode =
  | string
  | { readonly type: 'escaped' | 'raw' | 'toJson'; readonly name: string }
  | { readonly type: 'join'; readonly name: string; readonly delimiter: string }
  | { readonly type: 'section' | 'inverted'; readonly name: string; readonly body: readonly MustacheNode[] }
  | { readonly type: 'url'; readonly body: readonly MustacheNode[] };

interface OpenSection {
  readonly sigil: string;
  readonly name: string;
  readonly body: MustacheNode[];
}

const MAX_DEPTH = 64;
/** Partials, inheritance and pragmas, which name files and options that a search has none of. */
const UNSUPPORTED_SIGILS = '><$%?';

const syntaxError = (problem: string): SkerryError => new SkerryError('script_exception', `The template ${problem}`);

export function parseMustache(source: string, meter: Meter): MustacheNode[] {
  meter.spend(source.length * COST.character);
  const outer: OpenSection[] = [];
  let current: OpenSection = { sigil: '', name: '', body: [] };
  let [opener, closer] = ['{{', '}}'];
  let at = 0;
  for (let start = source.indexOf(opener); start >= 0; start = source.indexOf(opener, at)) {
    meter.spend(COST.jsonObject);
    if (start > at) current.body.push(source.slice(at, start));
    const inside = start + opener.length;
    const ending = source[inside] === '{' ? `}${closer}` : closer;
    const end = source.indexOf(ending, inside);
    if (end < 0) throw syntaxError(`has a tag at character ${start} that lacks its [${ending}]`);
    at = end + ending.length;
    const tag = source.slice(inside, end).trim();
    const [sigil, name] = [tag.charAt(0), tag.slice(1).trim()];
    if (sigil === '!') continue;
    if (tag === '') throw syntaxError(`has an empty tag at character ${start}`);
    if (UNSUPPORTED_SIGILS.includes(sigil)) throw syntaxError(`has the tag [${tag}], which Skerry does not support`);
    if (sigil === '=') [opener, closer] = readDelimiters(tag);
    else if (sigil === '#' || sigil === '^') {
      if (outer.push(current) > MAX_DEPTH) throw syntaxError(`has sections more than ${MAX_DEPTH} deep`);
      current = { sigil, name, body: [] };
    } else if (sigil === '/') {
      const parent = outer.pop();
      if (!parent || name !== current.name) throw syntaxError(`closes [${name}], which is not the open section`);
      parent.body.push(nodeOf(current));
      current = parent;
    } else current.body.push(sigil === '{' || sigil === '&' ? { type: 'raw', name } : { type: 'escaped', name: tag });
  }
  if (outer.length > 0) throw syntaxError(`never closes the section [${current.name}]`);
  return [...current.body, source.slice(at)];
}

/** From a tag such as `=<% %>=`. They are short, so that searching for them takes linear time. */
function readDelimiters(tag: string): [string, string] {
  const found = /^= ?([^\s=]{1,8}) ([^\s=]{1,8}) ?=$/.exec(tag.replace(/\s+/g, ' '));
  if (found) return [found[1], found[2]];
  throw syntaxError(`sets delimiters by [${tag}], but they must be two, of up to 8 characters`);
}

function nodeOf({ sigil, name, body }: OpenSection): MustacheNode {
  if (sigil === '^') return { type: 'inverted', name, body };
  const argument = (): string => {
    if (body.length === 1 && typeof body[0] === 'string') return body[0].trim();
    throw syntaxError(`must give the function [${name}] the name of one parameter, and nothing else`);
  };
  if (/^url$/i.test(name)) return { type: 'url', body };
  if (/^tojson$/i.test(name)) return { type: 'toJson', name: argument() };
  const join = /^join(?: delimiter='(.*)')?$/is.exec(name);
  return join ? { type: 'join', name: argument(), delimiter: join[1] ?? ',' } : { type: 'section', name, body };
}
