import { describe, expect, test } from 'vitest';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { gradeName } from '../../src/dsl/code/ranking/definitions.ts';
import { GRADE } from '../../src/dsl/code/ranking/grades.ts';
import { SourceText } from '../../src/dsl/code/ranking/source-text.ts';
import { wholeValue } from '../../src/plan/grader.ts';

const gradeIn = (code) => {
  const start = Buffer.from(code).indexOf('Name');
  return gradeName(new SourceText(wholeValue(toUtf8(code))), start, start + 4);
};

/** For each language: what defines `Name`, what only declares it, and what does neither. */
const SAMPLES = {
  Go: [
    [
      'func Name(a int) {',
      'func Name[T any](a T) {',
      'func (h *Head[T]) Name() error {',
      'type Name struct {',
      'type Name = int',
      'type Name []byte',
      'var Name, other int',
      'const Name = 1',
      'const (\n\tA = iota\n\t// About.\n\tName\n)',
      'var (\n\tName *Head\n)',
      'type T struct {\n\ta, Name map[string]int `json:"a"`\n}',
      `const (\n${'\tOther\n'.repeat(1000)}\tName\n)`,
    ],
    ['type T interface {\n\tName(a int) error\n}', 'package Name'],
    [
      'func f() {\n\tName(a)\n}',
      'func f() {\n\tName := 1\n}',
      'func f() {\n\tdefer Name()\n}',
      'func f() {\n\tif Name(a) {\n\t}\n}',
      'var t = T{\n\tName: 1,\n}',
      'func f(a *Name) Name {',
      '// func Name() {',
    ],
  ],
  'C and C++': [
    [
      '#  define Name(a) a',
      'static const char *Name(int a,\n\t\tint b)\n{',
      'static int\nName(void)\n    LOCKED(a)\n{',
      'struct Name\n{',
      'typedef unsigned long Name;',
      'typedef void (*Name)(int);',
      'typedef struct {\n  int a;\n} Name;',
      'enum e {\n#if A\n  Name = 2,\n};',
      'enum e { A = 1, Name };',
      'struct s {\n\tunsigned a, *Name[3];\n};',
      'struct s\n{\n\tint (*Name)(void);\n};',
      'int Name = 0;',
      'template <class T> class API Name : public B {',
      'std::map<int, std::vector<T>> Head<T>::Name(int a) const {',
      'class A {\n public:\n  ::std::string Name;\n};',
      'using Name = int;',
    ],
    ['int Name(void);', 'extern int Name;', 'class A {\n  virtual void Name() = 0;\n};', 'namespace Name {'],
    [
      'struct Name;',
      'struct Name *p;',
      'enum Name\nf(void)\n{',
      'void f(struct s a,\n       int b)\n{\n\tint Name;\n}',
      'void f() {\n  return Name(a);\n}',
      'void f() {\n  a * Name(b);\n}',
      '/*\n * int Name(void) {\n */',
      'puts("int Name() {");',
    ],
  ],
  Python: [
    [
      'async def Name(a):',
      'class Name(Base):',
      'class A:\n    def Name(self):',
      'Name: int = 1',
      'Name, b = 1, 2',
      'class A(B):\n    Name = 1',
      'try:\n    Name = 1',
      '\ufeffdef Name():\r\n',
    ],
    ['def f():\n    def Name():'],
    [
      'from a import Name',
      'def f():\n    Name = 1',
      'f(\n    Name=1,\n)',
      'class A:\n    """\n    Name will have no effect\n    """',
      '# def Name():',
    ],
  ],
  'JavaScript and TypeScript': [
    [
      'export default async function* Name(a) {',
      'export const Name = async (a: T): Promise<T> => a;',
      'export abstract class Name<T> extends B {',
      'class A {\n  Name(a = f()) {\n  }\n}',
      'class A {\n  static async Name<T>(a: T): Promise<T> {\n  }\n}',
      'class A {\n  private readonly Name: string;\n}',
      'export interface A {\n  Name?: string;\n}',
      'export type Name<T> = T[];',
      'export enum A {\n  Name,\n}',
      'module.exports = {\n  Name(a) {\n  },\n};',
      'module.exports = class A {\n  #Name = 1\n}',
      'A.prototype.Name = function () {',
    ],
    ['exports.Name = 1;', 'const states = {\n  Name: 1,\n};', 'interface A {\n  Name?(a: T): void;\n}'],
    [
      'import type Name from "a";',
      'const { Name } = require("a");',
      'const Name = require("a");',
      'Name("a", () => {\n});',
      'function f() {\n  const Name = 1;\n}',
      'new Name(a);',
    ],
  ],
  'Java and C#': [
    [
      'public final class Name implements A {',
      'public record Name(int a) {',
      'class A {\n  @Override public <T> List<T> Name(T a) throws E {\n  }\n}',
      'class A {\n  static final int[] Name = {1};\n}',
      'enum A {\n  Name("a"),\n}',
      'class A\n{\n    public string Name { get; set; }\n}',
      'class A\n{\n    public int Name(int a) => a;\n}',
    ],
    ['interface A {\n  void Name(int a);\n}'],
    ['import a.Name;', 'class A {\n  void f() {\n    throw new Name(a);\n  }\n}', 'class A extends Name {'],
  ],
  Rust: [
    [
      "pub(crate) unsafe fn Name<'a>(a: &'a T) {",
      'pub struct Name;',
      'pub trait Name: Sized {',
      'macro_rules! Name {',
      'pub static mut Name: u8 = 0;',
      'pub struct A<T> {\n    pub Name: T,\n}',
      'enum A {\n    Name(u8),\n}',
    ],
    ['pub mod Name;'],
    [
      'pub use Name;',
      'impl Name for A {',
      'fn f() {\n    match a {\n        A::Name(b) => {\n',
      'fn f() {\n    let Name = 1;\n}',
    ],
  ],
  'Ruby, PHP, shell and Lua': [
    [
      'module Name',
      'class A::Name < B',
      'class A\n  def self.Name(a)',
      'class A\n  attr_reader :a, :Name',
      'class A {\n  public static function Name() {',
      'class A {\n  private ?int $Name;',
      "define('Name', 1);",
      'Name() {',
      'export Name=1',
      'local function Name(a)',
      'function M.Name(a)',
    ],
    ['class A\n  def Name?'],
    ['echo $Name', 'def f\n  Name(a) { |b| b }', 'If care is not Name, it fails,'],
  ],
};

describe.each(Object.entries(SAMPLES))('%s', (_, [definitions, declarations, others]) => {
  const kindOf = (grade) =>
    grade >= GRADE.member ? 'definition' : grade >= GRADE.declaration ? 'declaration' : 'other';
  test.each([
    ['definition', definitions],
    ['declaration', declarations],
    ['other', others],
  ])('%s', (kind, samples) => {
    expect(samples.filter((code) => kindOf(gradeIn(code)) !== kind).map((code) => [code, gradeIn(code)])).toEqual([]);
  });
});

test('no run of like characters makes a rule backtrack for ever', () => {
  const pieces = [
    'a',
    'a ',
    'a, ',
    'a,',
    ' ',
    '*',
    'a *',
    '<a>',
    '<',
    '::',
    'a::',
    '(',
    '(a) ',
    '"',
    '\\',
    '@a ',
    'A_AA ',
    'a.',
    '[]',
    'a = a,',
  ];
  for (const left of pieces) {
    for (const right of pieces) {
      const [before, after] = [left, right].map((piece) => piece.repeat(190 / piece.length));
      expect(gradeIn(`${before}!\n ${before}! Name${after}!`)).toBeLessThan(GRADE.declaration);
      expect(gradeIn(`${before}!\n ${before} Name${after}!`)).toBeGreaterThan(0);
    }
  }
});
