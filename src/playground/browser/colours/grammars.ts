/** Prism's grammars for the languages that get colours. Each import registers one. */
import { type Grammar, languages } from 'prism-code-editor/prism';
import 'prism-code-editor/prism/languages/bash';
import 'prism-code-editor/prism/languages/c';
import 'prism-code-editor/prism/languages/cpp';
import 'prism-code-editor/prism/languages/csharp';
import 'prism-code-editor/prism/languages/css';
import 'prism-code-editor/prism/languages/diff';
import 'prism-code-editor/prism/languages/docker';
import 'prism-code-editor/prism/languages/go';
import 'prism-code-editor/prism/languages/ini';
import 'prism-code-editor/prism/languages/java';
import 'prism-code-editor/prism/languages/javascript';
import 'prism-code-editor/prism/languages/json';
import 'prism-code-editor/prism/languages/jsx';
import 'prism-code-editor/prism/languages/kotlin';
import 'prism-code-editor/prism/languages/lua';
import 'prism-code-editor/prism/languages/makefile';
import 'prism-code-editor/prism/languages/markdown';
import 'prism-code-editor/prism/languages/markup';
import 'prism-code-editor/prism/languages/objectivec';
import 'prism-code-editor/prism/languages/perl';
import 'prism-code-editor/prism/languages/php';
import 'prism-code-editor/prism/languages/protobuf';
import 'prism-code-editor/prism/languages/python';
import 'prism-code-editor/prism/languages/ruby';
import 'prism-code-editor/prism/languages/rust';
import 'prism-code-editor/prism/languages/scala';
import 'prism-code-editor/prism/languages/sql';
import 'prism-code-editor/prism/languages/swift';
import 'prism-code-editor/prism/languages/toml';
import 'prism-code-editor/prism/languages/tsx';
import 'prism-code-editor/prism/languages/typescript';
import 'prism-code-editor/prism/languages/xml';
import 'prism-code-editor/prism/languages/yaml';
import { languageOf } from '../../../../base/languages.ts';

/** Where Prism's name for a grammar is not the one in `base/languages.ts`. */
const PRISM_NAMES = new Map([
  ['c#', 'csharp'],
  ['c++', 'cpp'],
  ['cuda', 'cpp'],
  ['javascript', 'jsx'],
  ['objective-c', 'objectivec'],
  ['starlark', 'python'],
  ['svelte', 'html'],
  ['svg', 'xml'],
  ['vue', 'html'],
]);

export function grammarOf(path: string): Grammar | undefined {
  // Only there is `<T>` a tag, and not a cast.
  if (path.endsWith('.tsx')) return languages.tsx;
  const language = languageOf(path);
  return language === undefined ? undefined : languages[PRISM_NAMES.get(language) ?? language];
}
