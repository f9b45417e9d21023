import { isScalar, parseDocument, Scalar, visit } from 'yaml';
import { COMPUTED } from './settings.ts';

/** Throws the parser's error. */
export function parseYaml(text: string): unknown {
  // The generators' own parsers let a later key win.
  const document = parseDocument(text, { merge: true, uniqueKeys: false });
  if (document.errors.length > 0) throw document.errors[0];
  visit(document, {
    Value(_key, node) {
      // MkDocs has tags for a variable of the environment, and for a Python function, which is given here by its name.
      if (node.tag === '!ENV') return new Scalar(COMPUTED);
      const python = /python\/[\w/]+:(.+)/.exec(node.tag ?? '')?.[1];
      if (python) return new Scalar(isScalar(node) ? python : `${python} ${JSON.stringify(node)}`);
      // As numbers, 007 and version 1.10 would become 7 and 1.1.
      if (isScalar(node) && typeof node.value === 'number' && String(node.value) !== node.source) {
        node.value = node.source;
      }
      return undefined;
    },
  });
  return document.toJS();
}
