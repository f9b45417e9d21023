/** A line that opens or closes a container: `::: tip Title`, `:::note[Title]{.wide}`, `/// note | Title` or `:::`. */
export const CONTAINER_LINE = /(?::{3,}|\/{3,}(?= *$| [a-z-]+ *(?:\||$))).*/;

export function containerTitle(line: string): string {
  const rest = line.replace(/^[:/]+ *[\w-]* *\|?/, '').trim();
  const [, label, attributes = ''] = /^(.*?)(\{[^{}]*\})?$/.exec(rest) ?? ['', rest];
  return label.replace(/^\[(.*)\]$/, '$1') || (/\btitle="([^"]*)"/.exec(attributes)?.[1] ?? '');
}

/** The attributes of a component or a shortcode that are usually shown as text. */
export const LABELS = ['title', 'header', 'heading', 'label', 'summary', 'caption', 'description', 'text'];

export const labelsIn = (tag: string): string[] =>
  Array.from(tag.matchAll(/\s(\w+)=(?:"([^"]*)"|'([^']*)')/g))
    .filter(([, name]) => LABELS.includes(name))
    .map(([, , double, single]) => double ?? single);
