import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import type { MustacheNode } from './parse-mustache.ts';

export interface RenderOptions {
  readonly meter: Meter;
  /** Of all that is written, and so of what stands in a `url` both before and after it is encoded. */
  readonly maxCharacters: number;
  /** Is told of characters before they are kept. */
  claim(characters: number): void;
  /** Decides how `{{name}}` is escaped. By default, for a JSON string. */
  readonly contentType?: string;
}

const urlEncoded = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);

const ESCAPES: Readonly<Record<string, (text: string) => string>> = {
  'application/json': (text) => JSON.stringify(text).slice(1, -1),
  'application/x-www-form-urlencoded': urlEncoded,
  'text/plain': (text) => text,
};

export function escapeFor(contentType = 'application/json'): (text: string) => string {
  const found = getKey(ESCAPES, contentType.split(';')[0].trim());
  if (found) return found;
  throw illegalArgument(`The [content_type] of a template must be one of [${Object.keys(ESCAPES).join(', ')}]`);
}

/** Memory is claimed in steps, since each claim goes to the isolate's pool. */
const CHARACTERS_PER_CLAIM = 1024;

export function renderMustache(template: readonly MustacheNode[], params: JsonObject, options: RenderOptions): string {
  const { meter, maxCharacters } = options;
  const escaped = escapeFor(options.contentType);
  const scopes: Json[] = [params];
  let [written, claimed] = [0, 0];

  function counted(text: string): string {
    meter.spend(COST.token + text.length * COST.character);
    written += text.length;
    if (written > maxCharacters) throw illegalArgument(`A template may write at most ${maxCharacters} characters`);
    if (written <= claimed) return text;
    options.claim(written + CHARACTERS_PER_CLAIM - claimed);
    claimed = written + CHARACTERS_PER_CLAIM;
    return text;
  }

  function valueNamed(name: string): Json {
    meter.spend(scopes.length * (COST.mapLookup + name.length * COST.character));
    return lookUp(name, scopes) ?? null;
  }

  function renderWithin(scope: Json, body: readonly MustacheNode[]): string {
    scopes.push(scope);
    const text = renderAll(body);
    scopes.pop();
    return text;
  }

  function renderAll(nodes: readonly MustacheNode[]): string {
    meter.spend(COST.token);
    return nodes.map(render).join('');
  }

  function render(node: MustacheNode): string {
    if (typeof node === 'string') return counted(node);
    if (node.type === 'url') return counted(urlEncoded(renderAll(node.body)));
    const value = valueNamed(node.name);
    switch (node.type) {
      case 'escaped':
        return counted(escaped(textOf(value)));
      case 'raw':
        return counted(textOf(value));
      case 'toJson':
        return counted(Array.isArray(value) || isJsonObject(value) ? stringifyJson(value) : textOf(value));
      case 'join':
        return itemsOf(value)
          .map((item, at) => counted((at > 0 ? node.delimiter : '') + javaText(item)))
          .join('');
      case 'section':
        return (value === false ? [] : itemsOf(value)).map((item) => renderWithin(item, node.body)).join('');
      case 'inverted':
        return value === false || itemsOf(value).length === 0 ? renderAll(node.body) : '';
    }
  }

  return renderAll(template);
}

function itemsOf(value: Json): readonly Json[] {
  if (Array.isArray(value)) return value;
  return value === null || value === '' ? [] : [value];
}

/** The innermost scope that has the name, or the first step of a dotted name, decides. */
function lookUp(name: string, scopes: readonly Json[]): Json | undefined {
  if (name === '.') return scopes.at(-1);
  const [first, ...rest] = name.split('.');
  for (let at = scopes.length - 1; at >= 0; at--) {
    const whole = memberOf(scopes[at], name);
    if (whole !== undefined) return whole;
    const start = memberOf(scopes[at], first);
    if (start !== undefined) return rest.reduce<Json | undefined>(memberOf, start);
  }
  return undefined;
}

function memberOf(value: Json | undefined, key: string): Json | undefined {
  if (isJsonObject(value)) return getKey(value, key);
  if (!Array.isArray(value)) return undefined;
  if (key === 'size') return value.length;
  return /^\d+$/.test(key) ? value[Number(key)] : undefined;
}

/** Elasticsearch shows a list that is named as a map from its positions. */
const textOf = (value: Json): string =>
  value === null ? '' : javaText(Array.isArray(value) ? Object.fromEntries(value.entries()) : value);

function javaText(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(javaText).join(', ')}]`;
  if (!isJsonObject(value)) return String(value);
  const members = Object.entries(value).map(([key, item]) => `${key}=${javaText(item)}`);
  return `{${members.join(', ')}}`;
}
