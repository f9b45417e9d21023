/** Patterns such as `*ing` and `.*\.(js|ts)`, for which only the end of a text counts. */

import { ANY_TEXT, choice, type Expression, isAnyText, itemsOf, sequence } from './expression.ts';

/** The pattern for the reversed text, and how many characters at its start decide. Undefined for any other pattern. */
export function reversedEnding(expression: Expression): { expression: Expression; characters: number } | undefined {
  const [first, ...rest] = itemsOf(expression);
  if (first === undefined || !isAnyText(first)) return undefined;
  const ending = sequence(rest);
  const characters = mostLength(ending);
  if (characters === 0 || !Number.isFinite(characters)) return undefined;
  return { expression: sequence([reversed(ending), ANY_TEXT]), characters };
}

/** Infinite too for what `reversed` cannot turn round. */
function mostLength(expression: Expression): number {
  switch (expression.type) {
    case 'chars':
      return 1;
    case 'sequence':
      return expression.items.reduce((sum, item) => sum + mostLength(item), 0);
    case 'choice':
      return expression.items.reduce((most, item) => Math.max(most, mostLength(item)), 0);
    case 'repeat':
      return expression.max * mostLength(expression.item);
    default:
      return Number.POSITIVE_INFINITY;
  }
}

function reversed(expression: Expression): Expression {
  switch (expression.type) {
    case 'sequence':
      return sequence(expression.items.map(reversed).reverse());
    case 'choice':
      return choice(expression.items.map(reversed));
    case 'repeat':
      return { ...expression, item: reversed(expression.item) };
    default:
      return expression;
  }
}
