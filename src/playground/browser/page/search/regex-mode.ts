/** Searching by pattern. The address has its `field`, `syntax` and `case`. */
import { regexLiteral } from '../../../../../base/regex-literal.ts';
import type { Child } from '../../common/dom.ts';
import type { Fields } from '../documents/fields.ts';
import type { Address, Changes } from '../parts/address.ts';
import { type Choices, plainChoices, select } from '../parts/widgets.ts';

const SYNTAXES: Choices = [
  ['grep', 'grep'],
  ['lucene', 'Lucene'],
  ['text', 'Plain text'],
];
const CASES: Choices = [
  ['', 'Counts if there is a capital'],
  ['match', 'Counts'],
  ['ignore', 'Ignored'],
];

export interface SourceRegex {
  readonly field: string;
  readonly regex: string;
  readonly syntax: string;
  readonly case_sensitive: boolean;
}

export const regexField = (address: Address, fields: Fields): string => address.get('field') || fields.greppable[0];

export function sourceRegex(address: Address, fields: Fields): SourceRegex {
  const syntax = address.get('syntax') || 'grep';
  const typed = address.get('q');
  const regex = syntax === 'text' ? regexLiteral(typed) : typed;
  // The S of \S is no capital.
  const hasCapital = /\p{Lu}/u.test(regex.replace(/\\./g, ''));
  return {
    field: regexField(address, fields),
    regex,
    syntax: syntax === 'text' ? 'grep' : syntax,
    case_sensitive: address.has('case') ? address.get('case') === 'match' : hasCapital,
  };
}

export function regexControls(address: Address, fields: Fields, change: (changes: Changes) => void): Child {
  const field = regexField(address, fields);
  const names = [...new Set([...fields.greppable, field])];
  return [
    select('field', 'Field', plainChoices(names), field, (field) => change({ field })),
    select('syntax', 'Syntax', SYNTAXES, address.get('syntax'), (syntax) => change({ syntax })),
    select('case', 'Case', CASES, address.get('case'), (chosen) => change({ case: chosen })),
  ];
}
