/** The programming language of a file, as its name tells. Contents are never read, so `.h` is C and `.m` is Objective-C. */

export interface Language {
  /** In lower case. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Whole names of files, in lower case. They outrank extensions: `CMakeLists.txt` is CMake. */
  readonly fileNames: readonly string[];
  readonly aliases: readonly string[];
}

/** For each language: its extensions, then file names, then other names for it. */
const TABLE: Record<string, readonly [extensions: string, fileNames?: string, aliases?: string]> = {
  ada: ['ada adb ads'],
  asciidoc: ['adoc asciidoc'],
  assembly: ['asm nasm s'],
  astro: ['astro'],
  awk: ['awk'],
  batch: ['bat cmd', '', 'batchfile'],
  c: ['c h'],
  'c#': ['cs csx', '', 'csharp'],
  'c++': ['c++ cc cpp cppm cxx h++ hh hpp hxx inl ipp tcc'],
  clojure: ['clj cljc cljs edn'],
  cmake: ['cmake', 'cmakelists.txt'],
  cobol: ['cbl cob'],
  coffeescript: ['coffee'],
  crystal: ['cr'],
  css: ['css'],
  csv: ['csv tsv'],
  cuda: ['cu cuh'],
  cython: ['pxd pxi pyx'],
  d: ['d'],
  dart: ['dart'],
  diff: ['diff patch'],
  dockerfile: ['dockerfile', 'containerfile dockerfile', 'docker'],
  elixir: ['ex exs'],
  elm: ['elm'],
  'emacs-lisp': ['el', '', 'elisp'],
  erlang: ['erl hrl'],
  'f#': ['fs fsi fsx', '', 'fsharp'],
  fish: ['fish'],
  fortran: ['f f03 f08 f77 f90 f95'],
  glsl: ['frag glsl vert'],
  go: ['go', '', 'golang'],
  'go-module': ['', 'go.mod go.sum go.work'],
  graphql: ['gql graphql'],
  groovy: ['gradle groovy', 'jenkinsfile'],
  haskell: ['hs lhs'],
  hcl: ['hcl tf tfvars', '', 'terraform'],
  html: ['htm html xhtml'],
  ini: ['cfg ini properties', '.editorconfig .gitconfig'],
  java: ['java'],
  javascript: ['cjs js jsx mjs', '', 'node'],
  json: ['json json5 jsonc jsonl ndjson'],
  julia: ['jl'],
  jupyter: ['ipynb'],
  kotlin: ['kt kts'],
  less: ['less'],
  lisp: ['cl lisp lsp', '', 'common-lisp'],
  lua: ['lua'],
  m4: ['ac m4', '', 'autoconf'],
  makefile: ['am mak mk', 'gnumakefile kbuild makefile makefile.in', 'make'],
  markdown: ['markdown md mdx'],
  meson: ['', 'meson.build meson_options.txt'],
  nim: ['nim'],
  nix: ['nix'],
  'objective-c': ['m mm', '', 'objc'],
  ocaml: ['ml mli'],
  pascal: ['dpr pas', '', 'delphi'],
  perl: ['pl pm pod t'],
  php: ['php phtml'],
  powershell: ['ps1 psd1 psm1', '', 'pwsh'],
  protobuf: ['proto', '', 'protocol-buffer'],
  python: ['py pyi pyw', 'sconscript sconstruct'],
  r: ['r'],
  racket: ['rkt'],
  restructuredtext: ['rst'],
  ruby: ['gemspec rake rb', 'gemfile podfile rakefile vagrantfile'],
  rust: ['rs'],
  scala: ['sbt sc scala'],
  scheme: ['scm ss'],
  scss: ['sass scss'],
  shell: ['bash bats ksh sh zsh', '.bash_profile .bashrc .profile .zshrc'],
  solidity: ['sol'],
  sql: ['sql'],
  starlark: ['bazel bzl star', '', 'skylark'],
  svelte: ['svelte'],
  svg: ['svg'],
  swift: ['swift'],
  tcl: ['tcl'],
  tex: ['cls sty tex', '', 'latex'],
  text: ['txt', 'authors copying license notice readme'],
  thrift: ['thrift'],
  toml: ['toml', 'cargo.lock pipfile'],
  typescript: ['cts mts ts tsx'],
  verilog: ['sv svh v', '', 'systemverilog'],
  vhdl: ['vhd vhdl'],
  vim: ['vim', '.vimrc', 'vimscript'],
  'visual-basic': ['bas vb vbs'],
  vue: ['vue'],
  xml: ['csproj plist xml xsd xsl xslt'],
  yacc: ['y yy', '', 'bison'],
  yaml: ['yaml yml'],
  zig: ['zig'],
};

const words = (list = '') => list.split(' ').filter(Boolean);

export const LANGUAGES: readonly Language[] = Object.entries(TABLE).map(([name, [extensions, fileNames, aliases]]) => ({
  name,
  extensions: words(extensions),
  fileNames: words(fileNames),
  aliases: words(aliases),
}));

const languagesBy = (keys: (language: Language) => readonly string[]) =>
  new Map(LANGUAGES.flatMap((language) => keys(language).map((key) => [key, language] as const)));

const BY_EXTENSION = languagesBy(({ extensions }) => extensions);
const BY_FILE_NAME = languagesBy(({ fileNames }) => fileNames);
const BY_NAME = languagesBy(({ name, aliases }) => [name, ...aliases]);

/** The name of the language of the file at `path`, such as `go`, `typescript` or `c++`. */
export function languageOf(path: string): string | undefined {
  const fileName = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const dot = fileName.lastIndexOf('.');
  return (BY_FILE_NAME.get(fileName) ?? (dot < 0 ? undefined : BY_EXTENSION.get(fileName.slice(dot + 1))))?.name;
}

/** The language that a person means by its name, an alias or one of its extensions, in any case. */
export function languageNamed(name: string): Language | undefined {
  const key = name.toLowerCase().replaceAll(' ', '-');
  return BY_NAME.get(key) ?? BY_EXTENSION.get(key);
}
