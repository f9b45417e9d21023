/** Terms of lists and rows of tables that define something, and that a link can lead to. */
import { type Element, isTag } from 'domhandler';
import { lookBack, ownAnchor, type Targets } from './anchors.ts';
import { nameOfTerm } from './defined-name.ts';
import { findFirst, hasClass, hasText, headingLevel, parentOf } from './elements.ts';
import { firstLineOf, textOf } from './text.ts';

export interface Definition {
  readonly name: string;
  readonly anchor: string;
}

/** A longer first cell is a sentence, and no name. */
const LONGEST_ROW_NAME = 80;

const NOTES = /footnote|citation|biblio/;
const isOnlyNumber = (text: string): boolean => /^[[(]?\d*[\]).]?$/.test(text);

export function definitionInTerm(term: Element, targets: Targets): Definition | undefined {
  const list = parentOf(term) as Element;
  const { marker, isFirst } = lookBack(term, targets);
  const isAlone = isFirst && list.children.filter((child) => isTag(child) && child.name === 'dt').length === 1;
  const anchor = ownAnchor(term, targets) ?? marker ?? (isAlone && list.attribs.id);
  if (!anchor || hasClass(list, NOTES)) return undefined;
  const text = textOf(term);
  return isOnlyNumber(text) ? undefined : { name: nameOfTerm(term, text, anchor) ?? text, anchor };
}

export function definitionInRow(row: Element, targets: Targets): Definition | undefined {
  const cell = row.children.find(isTag);
  const anchor = cell && (row.attribs.id ? ownAnchor(row, targets) : ownAnchor(cell, targets));
  if (!anchor) return undefined;
  const isLayout = findFirst(row, (inner) => inner.name === 'table' || headingLevel(inner) > 0) !== undefined;
  if (isLayout || parentOf(row)?.name === 'thead') return undefined;
  const first = cell.children.find(hasText);
  const paragraph = first && isTag(first) && first.name === 'p' ? first : undefined;
  const term = findFirst(cell, ({ name }) => name === 'dt') ?? paragraph ?? cell;
  const text = firstLineOf(term);
  const name = nameOfTerm(term, text, anchor) ?? text.split(' → ')[0];
  return isOnlyNumber(name) || name.length > LONGEST_ROW_NAME ? undefined : { name, anchor };
}
