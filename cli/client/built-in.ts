import { createRequire } from 'node:module';

interface BuiltIns {
  'node:http': typeof import('node:http');
  'node:https': typeof import('node:https');
  'node:net': typeof import('node:net');
  'node:querystring': typeof import('node:querystring');
  'node:util': typeof import('node:util');
  'node:zlib': typeof import('node:zlib');
}

/** Loads no more than is used. An `import` reads every export, and some of those load further modules, even `fetch`. */
export const builtIn: <Name extends keyof BuiltIns>(name: Name) => BuiltIns[Name] = createRequire(import.meta.url);
