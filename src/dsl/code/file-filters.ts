/** Choosing files by path, repository and language. What a file does not record is worked out from what it does. */
import { LANGUAGES, type Language, languageNamed } from '../../../base/languages.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { ParseTree } from '../../automata/syntax/parse-tree.ts';
import { type TermPattern, treePattern } from '../../automata/term-automata.ts';
import { bool, type DraftPlan } from '../../plan/plan.ts';
import { indexNamePlan } from '../fields/index-name.ts';
import { patternPlan, requireStrings } from '../fields/patterns.ts';
import { anyOf } from '../lowering/combine.ts';
import type { Compile, QueryContext } from '../lowering/query-type.ts';
import { mistake, type Term } from './syntax.ts';
import type { WrittenPattern } from './written-pattern.ts';

const ANY_TEXT: ParseTree = { any_string: {} };

export function languageIn({ text, position }: Term): Language {
  const language = languageNamed(text);
  if (language) return language;
  const known = LANGUAGES.map(({ name }) => name).join(', ');
  throw mistake(
    `unknown language [${text}]. For any other, use file: with its extension. These are known: ${known}`,
    position,
  );
}

export class FileFilters {
  constructor(
    private readonly pathField: Field,
    private readonly context: QueryContext,
    private readonly compile: Compile,
  ) {}

  path(pattern: WrittenPattern): DraftPlan {
    return this.matching(this.pathField, this.anywhere(pattern));
  }

  repository(written: WrittenPattern): DraftPlan {
    const pattern = this.anywhere(written);
    const inField = (field: Field): DraftPlan => this.matching(field, pattern);
    const byIndex = indexNamePlan((name) => pattern.matches(name), this.context);
    return this.recorded('repository', inField, this.recorded('_scope', inField, byIndex));
  }

  language(language: Language): DraftPlan {
    const names = [language.name, ...language.aliases].map((string) => ({ string }));
    const byPath = this.matching(this.pathField, this.whole(pathsIn(language), false));
    return this.recorded('language', (field) => this.matching(field, this.whole({ union: names }, false)), byPath);
  }

  /** Asks the field about the files that have it, and `otherwise` about the rest. */
  private recorded(name: string, ask: (field: Field) => DraftPlan, otherwise: DraftPlan): DraftPlan {
    const field = this.context.schema.field(name);
    if (field?.family !== 'keyword') return otherwise;
    return anyOf([ask(field), bool({ filter: [otherwise], mustNot: [this.compile({ exists: { field: name } })] })]);
  }

  private anywhere({ tree, caseSensitive }: WrittenPattern): TermPattern {
    return this.whole({ concatenation: [ANY_TEXT, tree, ANY_TEXT] }, caseSensitive);
  }

  private whole(tree: ParseTree, caseSensitive: boolean): TermPattern {
    return treePattern({ ...tree, ignore_case: !caseSensitive }, undefined, this.context.meter);
  }

  private matching(field: Field, pattern: TermPattern): DraftPlan {
    requireStrings('code', field, this.context);
    return patternPlan(field, pattern, {}, this.context);
  }
}

/** The paths for which `languageOf` gives this language. */
function pathsIn({ extensions, fileNames }: Language): ParseTree {
  const oneOf = (texts: readonly string[]): ParseTree => ({ union: texts.map((string) => ({ string })) });
  const folder: ParseTree = { optional: { concatenation: [ANY_TEXT, { string: '/' }] } };
  const named = (names: readonly string[]): ParseTree => ({ concatenation: [folder, oneOf(names)] });
  const endings = extensions.map((extension) => `.${extension}`);
  const byEnding: ParseTree = { concatenation: [ANY_TEXT, oneOf(endings)] };
  const taken = LANGUAGES.flatMap((other) => other.fileNames).filter((name) =>
    endings.some((end) => name.endsWith(end)),
  );
  const unlessTaken = taken.length === 0 ? byEnding : { intersection: [byEnding, { complement: named(taken) }] };
  return { union: [named(fileNames), unlessTaken] };
}
