import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/build.ts';

/** Each may import those before it. */
const LAYERS = ['base', 'schema', 'segments', 'indexer', 'src', 'cli'];
const IN_WORKERD = ['node:buffer', 'node:crypto', 'node:stream', 'node:zlib'];

function importsOf(layer) {
  const files = readdirSync(join(ROOT, layer), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.flatMap((name) => {
    const file = join(ROOT, layer, name);
    const specifiers = readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport\()'([^']+)'/g);
    return Array.from(specifiers, ([, specifier]) => ({ file, specifier }));
  });
}

test.for(LAYERS.slice(0, -1))('%s imports nothing from above it, and nothing that workerd lacks', (layer) => {
  const isAllowed = ({ file, specifier }) => {
    if (specifier.startsWith('node:')) return IN_WORKERD.includes(specifier);
    if (!specifier.startsWith('.')) return true;
    const [target] = relative(ROOT, join(dirname(file), specifier)).split(sep);
    return LAYERS.indexOf(target) <= LAYERS.indexOf(layer);
  };
  const imports = importsOf(layer);
  expect(imports.length).toBeGreaterThan(10);
  expect(imports.filter((found) => !isAllowed(found))).toEqual([]);
});
