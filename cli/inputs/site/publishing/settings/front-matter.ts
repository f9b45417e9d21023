import { parse as parseToml } from 'smol-toml';
import { isJsonObject, type JsonObject } from '../../../../../base/json.ts';
import { parseYaml } from './yaml.ts';

const FENCED = /^(---|\+\+\+)[ \t]*(?:\r\n?|\n)(.*?)(?<=[\r\n])(?:\1|\.\.\.)[ \t]*(?:\r\n?|\n|$)/s;

interface Parts {
  readonly fields: JsonObject;
  readonly body: string;
}

/** YAML between `---` lines, TOML between `+++` lines, or a JSON object. Throws the parser's error. */
export function splitFrontMatter(text: string): Parts {
  if (/^\{\s*"[^"\n]*"\s*:/.test(text)) return splitJson(text);
  const [block, fence, written] = FENCED.exec(text) ?? [];
  if (block === undefined) return { fields: {}, body: text };
  const data = written.replace(/\r\n?/g, '\n');
  const fields: unknown = JSON.parse(JSON.stringify((fence === '---' ? parseYaml(data) : parseToml(data)) ?? {}));
  // Otherwise the page only begins with a horizontal rule.
  return isJsonObject(fields) ? { fields, body: text.slice(block.length) } : { fields: {}, body: text };
}

function splitJson(text: string): Parts {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (depth === 0) return { fields: JSON.parse(text.slice(0, index + 1)), body: text.slice(index + 1) };
  }
  throw new Error('its JSON object is not closed');
}
