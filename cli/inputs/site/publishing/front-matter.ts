import { parse as parseToml } from 'smol-toml';
import { parseDocument, visit } from 'yaml';
import { isJsonObject, type JsonObject } from '../../../../base/json.ts';

const BLOCK = /^(---|\+\+\+)[ \t]*\r?\n(.*?)(?<=\n)(?:\1|\.\.\.)[ \t]*(?:\r?\n|$)/s;

/** YAML between `---` lines or TOML between `+++` lines. Throws the parser's error. */
export function splitFrontMatter(text: string): { fields: JsonObject; body: string } {
  const [block, fence, data] = BLOCK.exec(text) ?? [];
  if (block === undefined) return { fields: {}, body: text };
  const fields: unknown = JSON.parse(JSON.stringify((fence === '---' ? parseYaml(data) : parseToml(data)) ?? {}));
  // Otherwise the page only begins with a horizontal rule.
  return isJsonObject(fields) ? { fields, body: text.slice(block.length) } : { fields: {}, body: text };
}

function parseYaml(text: string): unknown {
  const document = parseDocument(text);
  if (document.errors.length > 0) throw document.errors[0];
  visit(document, {
    // As numbers, 007 and version 1.10 would become 7 and 1.1.
    Scalar(_key, node) {
      if (typeof node.value === 'number' && String(node.value) !== node.source) node.value = node.source;
    },
  });
  return document.toJS();
}
